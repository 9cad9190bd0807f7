<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring in five files: Götterdämmerung</title>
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
      <work xml:id="goetterdaemmerung">
        <identifier label="WWV">86D</identifier>
        <title xml:lang="de">Götterdämmerung</title>
        <title type="translated" xml:lang="en">Twilight of the Gods</title>
        <title type="subordinate" xml:lang="de">Dritter Tag</title>
        <composer>
          <persName role="composer">Richard Wagner</persName>
        </composer>
        <librettist>
          <persName role="librettist">Richard Wagner</persName>
        </librettist>
        <creation>
          <date startdate="1869" enddate="1874">1869–1874</date>
        </creation>
        <expressionList>
          <expression xml:id="goetterdaemmerung-stage">
            <title xml:lang="en">Stage version</title>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1876-08-17">17 August 1876</date>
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
                  <role>Brünnhilde</role>
                  <perfRes>soprano</perfRes>
                </castItem>
                <castItem>
                  <role>Hagen</role>
                  <perfRes>bass</perfRes>
                </castItem>
                <castItem>
                  <role>Gunther</role>
                  <perfRes>baritone</perfRes>
                </castItem>
              </castList>
              <perfResList>
                <perfRes>orchestra</perfRes>
                <perfRes>chorus</perfRes>
              </perfResList>
            </perfMedium>
            <componentList>
              <expression xml:id="goetterdaemmerung-prologue">
                <title xml:lang="de">Vorspiel</title>
              </expression>
              <expression xml:id="goetterdaemmerung-act1">
                <title xml:lang="de">Erster Aufzug</title>
              </expression>
              <expression xml:id="goetterdaemmerung-act2">
                <title xml:lang="de">Zweiter Aufzug</title>
              </expression>
              <expression xml:id="goetterdaemmerung-act3">
                <title xml:lang="de">Dritter Aufzug</title>
              </expression>
            </componentList>
            <relationList>
              <relation rel="hasEmbodiment" target="#goetterdaemmerung-score"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="ring.xml#ring"/>
          <relation rel="isSuccessorOf" target="siegfried.xml#siegfried"/>
        </relationList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="goetterdaemmerung-score">
        <titleStmt>
          <title>Götterdämmerung, full score</title>
        </titleStmt>
        <pubStmt>
          <publisher>B. Schott’s Söhne</publisher>
          <pubPlace>Mainz</pubPlace>
          <date isodate="1876">1876</date>
        </pubStmt>
        <itemList>
          <item xml:id="goetterdaemmerung-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 86D</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#goetterdaemmerung-stage"/>
        </relationList>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
