<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring in five files: Das Rheingold</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>One drama of the cycle that ring.xml describes. The casts are a selection. The
          library, its siglum and the shelfmarks are invented for illustration.</annot>
      </notesStmt>
    </fileDesc>
    <workList>
      <work xml:id="rheingold">
        <identifier label="WWV">86A</identifier>
        <title xml:lang="de">Das Rheingold</title>
        <title type="translated" xml:lang="en">The Rhinegold</title>
        <title type="subordinate" xml:lang="de">Vorabend</title>
        <composer>
          <persName role="composer">Richard Wagner</persName>
        </composer>
        <librettist>
          <persName role="librettist">Richard Wagner</persName>
        </librettist>
        <creation>
          <date startdate="1853" enddate="1854">1853–1854</date>
        </creation>
        <expressionList>
          <expression xml:id="rheingold-stage">
            <title xml:lang="en">Stage version</title>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1869-09-22">22 September 1869</date>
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
                  <role>Wotan</role>
                  <perfRes>bass-baritone</perfRes>
                </castItem>
                <castItem>
                  <role>Loge</role>
                  <perfRes>tenor</perfRes>
                </castItem>
                <castItem>
                  <role>Alberich</role>
                  <perfRes>baritone</perfRes>
                </castItem>
                <castItem>
                  <role>Fricka</role>
                  <perfRes>mezzo-soprano</perfRes>
                </castItem>
              </castList>
              <perfResList>
                <perfRes>orchestra</perfRes>
              </perfResList>
            </perfMedium>
            <componentList>
              <expression xml:id="rheingold-scene1">
                <title xml:lang="de">Erste Szene</title>
                <tempo>Ruhig heitere Bewegung</tempo>
                <key pname="e" accid="f" mode="major">E♭ major</key>
                <meter count="6" unit="8"/>
              </expression>
              <expression xml:id="rheingold-scene2">
                <title xml:lang="de">Zweite Szene</title>
              </expression>
              <expression xml:id="rheingold-scene3">
                <title xml:lang="de">Dritte Szene</title>
              </expression>
              <expression xml:id="rheingold-scene4">
                <title xml:lang="de">Vierte Szene</title>
              </expression>
            </componentList>
            <relationList>
              <relation rel="hasEmbodiment" target="#rheingold-score"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="ring.xml#ring"/>
          <relation rel="hasSuccessor" target="walkuere.xml#walkuere"/>
        </relationList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="rheingold-score">
        <titleStmt>
          <title>Das Rheingold, full score</title>
        </titleStmt>
        <pubStmt>
          <publisher>B. Schott’s Söhne</publisher>
          <pubPlace>Mainz</pubPlace>
          <date isodate="1873">1873</date>
        </pubStmt>
        <itemList>
          <item xml:id="rheingold-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 86A</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#rheingold-stage"/>
        </relationList>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
