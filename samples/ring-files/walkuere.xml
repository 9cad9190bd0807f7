<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring in five files: Die Walküre</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>One drama of the cycle that ring.xml describes. The casts are a selection. The
          library, its siglum and the shelfmarks are invented for illustration. The
          incipit is simplified, and not taken from an edition.</annot>
      </notesStmt>
    </fileDesc>
    <workList>
      <work xml:id="walkuere">
        <identifier label="WWV">86B</identifier>
        <title xml:lang="de">Die Walküre</title>
        <title type="translated" xml:lang="en">The Valkyrie</title>
        <title type="subordinate" xml:lang="de">Erster Tag</title>
        <composer>
          <persName role="composer">Richard Wagner</persName>
        </composer>
        <librettist>
          <persName role="librettist">Richard Wagner</persName>
        </librettist>
        <creation>
          <date startdate="1854" enddate="1856">1854–1856</date>
        </creation>
        <expressionList>
          <expression xml:id="walkuere-stage">
            <title xml:lang="en">Stage version</title>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1870-06-26">26 June 1870</date>
                  <geogName role="venue">Königliches Hof- und Nationaltheater</geogName>
                  <geogName role="place">Munich</geogName>
                  <persName role="conductor">Franz Wüllner</persName>
                </event>
              </eventList>
            </history>
            <langUsage>
              <language>German</language>
            </langUsage>
            <perfMedium>
              <castList>
                <castItem>
                  <role>Siegmund</role>
                  <perfRes>tenor</perfRes>
                </castItem>
                <castItem>
                  <role>Sieglinde</role>
                  <perfRes>soprano</perfRes>
                </castItem>
                <castItem>
                  <role>Wotan</role>
                  <perfRes>bass-baritone</perfRes>
                </castItem>
                <castItem>
                  <role>Brünnhilde</role>
                  <perfRes>soprano</perfRes>
                </castItem>
              </castList>
              <perfResList>
                <perfRes>orchestra</perfRes>
              </perfResList>
            </perfMedium>
            <componentList>
              <expression xml:id="walkuere-act1">
                <title xml:lang="de">Erster Aufzug</title>
                <tempo>Stürmisch</tempo>
                <key pname="d" mode="minor">D minor</key>
                <meter count="3" unit="2"/>
              </expression>
              <expression xml:id="walkuere-act2">
                <title xml:lang="de">Zweiter Aufzug</title>
              </expression>
              <expression xml:id="walkuere-act3">
                <title xml:lang="de">Dritter Aufzug</title>
                <tempo>Lebhaft</tempo>
                <key pname="b" mode="minor">B minor</key>
                <meter count="9" unit="8"/>
                <incip label="Ride of the Valkyries">
                  <incipCode form="plaineAndEasie">%G-2$xFC@9/8 '8F/{8.B6F8B}''4.D'B/{''8.D'6B''8D}4.FD/</incipCode>
                </incip>
              </expression>
            </componentList>
            <relationList>
              <relation rel="hasEmbodiment" target="#walkuere-score"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="ring.xml#ring"/>
          <relation rel="isSuccessorOf" target="rheingold.xml#rheingold"/>
          <relation rel="hasSuccessor" target="siegfried.xml#siegfried"/>
        </relationList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="walkuere-score">
        <titleStmt>
          <title>Die Walküre, full score</title>
        </titleStmt>
        <pubStmt>
          <publisher>B. Schott’s Söhne</publisher>
          <pubPlace>Mainz</pubPlace>
          <date isodate="1874">1874</date>
        </pubStmt>
        <itemList>
          <item xml:id="walkuere-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 86B</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#walkuere-stage"/>
        </relationList>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
