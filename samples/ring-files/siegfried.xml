<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring in five files: Siegfried</title>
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
      <work xml:id="siegfried">
        <identifier label="WWV">86C</identifier>
        <title xml:lang="de">Siegfried</title>
        <title type="subordinate" xml:lang="de">Zweiter Tag</title>
        <composer>
          <persName role="composer">Richard Wagner</persName>
        </composer>
        <librettist>
          <persName role="librettist">Richard Wagner</persName>
        </librettist>
        <creation>
          <date startdate="1856" enddate="1871">1856–1871</date>
        </creation>
        <expressionList>
          <expression xml:id="siegfried-stage">
            <title xml:lang="en">Stage version</title>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1876-08-16">16 August 1876</date>
                  <geogName role="venue">Festspielhaus</geogName>
                  <geogName role="place">Bayreuth</geogName>
                  <persName role="conductor">Hans Richter</persName>
                </event>
              </eventList>
            </history>
            <langUsage>
              <language>German</language>
            </langUsage>
            <perfMedium>
              <castList>
                <castItem>
                  <role>Siegfried</role>
                  <perfRes>tenor</perfRes>
                </castItem>
                <castItem>
                  <role>Mime</role>
                  <perfRes>tenor</perfRes>
                </castItem>
                <castItem>
                  <role>Der Wanderer</role>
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
              <expression xml:id="siegfried-act1">
                <title xml:lang="de">Erster Aufzug</title>
              </expression>
              <expression xml:id="siegfried-act2">
                <title xml:lang="de">Zweiter Aufzug</title>
              </expression>
              <expression xml:id="siegfried-act3">
                <title xml:lang="de">Dritter Aufzug</title>
              </expression>
            </componentList>
            <relationList>
              <relation rel="hasEmbodiment" target="#siegfried-score"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="ring.xml#ring"/>
          <relation rel="isSuccessorOf" target="walkuere.xml#walkuere"/>
          <relation rel="hasSuccessor" target="goetterdaemmerung.xml#goetterdaemmerung"/>
        </relationList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="siegfried-score">
        <titleStmt>
          <title>Siegfried, full score</title>
        </titleStmt>
        <pubStmt>
          <publisher>B. Schott’s Söhne</publisher>
          <pubPlace>Mainz</pubPlace>
          <date isodate="1875">1875</date>
        </pubStmt>
        <itemList>
          <item xml:id="siegfried-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 86C</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#siegfried-stage"/>
        </relationList>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
