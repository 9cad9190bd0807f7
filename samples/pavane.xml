<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>One work in two untitled versions</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample whose expressions have no titles of their own: their performing
          forces tell them apart. The library, its siglum and the shelfmark are invented
          for illustration. The incipits are simplified, and not taken from an edition.</annot>
      </notesStmt>
    </fileDesc>
    <workList>
      <work xml:id="pavane">
        <identifier label="Marnat">19</identifier>
        <title xml:lang="fr">Pavane pour une infante défunte</title>
        <title type="translated" xml:lang="en">Pavane for a Dead Princess</title>
        <composer>
          <persName role="composer">Maurice Ravel</persName>
        </composer>
        <contributor>
          <persName role="dedicatee">Winnaretta Singer, Princesse Edmond de Polignac</persName>
        </contributor>
        <key pname="g" mode="major">G major</key>
        <creation>
          <date isodate="1899">1899</date>
        </creation>
        <expressionList>
          <expression xml:id="pavane-piano">
            <title/>
            <tempo>Assez doux, mais d’une sonorité large</tempo>
            <key pname="g" mode="major">G major</key>
            <meter count="4" unit="4"/>
            <incip>
              <incipCode form="plaineAndEasie">%G-2$xF@c ''2G+{8GAFE}/</incipCode>
            </incip>
            <creation>
              <date isodate="1899">1899</date>
            </creation>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1902-04-05">5 April 1902</date>
                  <geogName role="venue">Salle Pleyel</geogName>
                  <geogName role="place">Paris</geogName>
                  <persName role="performer">Ricardo Viñes</persName>
                </event>
              </eventList>
            </history>
            <perfMedium>
              <perfResList>
                <perfRes>piano</perfRes>
              </perfResList>
            </perfMedium>
            <relationList>
              <relation rel="hasArrangement" target="#pavane-orchestra"/>
              <relation rel="hasEmbodiment" target="#piano-edition"/>
            </relationList>
          </expression>
          <expression xml:id="pavane-orchestra">
            <title/>
            <arranger>
              <persName role="arranger">Maurice Ravel</persName>
            </arranger>
            <tempo>Lent</tempo>
            <key pname="g" mode="major">G major</key>
            <meter count="4" unit="4"/>
            <incip>
              <score>
                <scoreDef keysig="1s" meter.count="4" meter.unit="4">
                  <staffGrp>
                    <staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>
                  </staffGrp>
                </scoreDef>
                <section>
                  <measure n="1">
                    <staff n="1">
                      <layer n="1">
                        <note pname="g" oct="4" dur="2" tie="i"/>
                        <beam>
                          <note pname="g" oct="4" dur="8" tie="t"/>
                          <note pname="a" oct="4" dur="8"/>
                          <note pname="f" oct="4" dur="8" accid.ges="s"/>
                          <note pname="e" oct="4" dur="8"/>
                        </beam>
                      </layer>
                    </staff>
                  </measure>
                </section>
              </score>
            </incip>
            <creation>
              <date isodate="1910">1910</date>
            </creation>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1911-02-27">27 February 1911</date>
                  <geogName role="place">Manchester</geogName>
                  <persName role="conductor">Henry Wood</persName>
                </event>
              </eventList>
            </history>
            <perfMedium>
              <perfResList>
                <head>orchestra</head>
                <perfRes count="2">flute</perfRes>
                <perfRes count="1">oboe</perfRes>
                <perfRes count="2">clarinet</perfRes>
                <perfRes count="2">bassoon</perfRes>
                <perfRes count="2">horn</perfRes>
                <perfRes count="1">harp</perfRes>
                <perfRes>strings</perfRes>
              </perfResList>
            </perfMedium>
            <relationList>
              <relation rel="isArrangementOf" target="#pavane-piano"/>
              <relation rel="hasEmbodiment" target="#orchestra-edition"/>
            </relationList>
          </expression>
        </expressionList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="piano-edition">
        <titleStmt>
          <title>First edition for piano</title>
        </titleStmt>
        <pubStmt>
          <publisher>E. Demets</publisher>
          <pubPlace>Paris</pubPlace>
          <date isodate="1900">1900</date>
        </pubStmt>
        <itemList>
          <item xml:id="piano-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 19/1</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#pavane-piano"/>
        </relationList>
      </manifestation>
      <manifestation xml:id="orchestra-edition">
        <titleStmt>
          <title>First edition of the full score</title>
        </titleStmt>
        <pubStmt>
          <publisher>E. Demets</publisher>
          <pubPlace>Paris</pubPlace>
          <date isodate="1910">1910</date>
        </pubStmt>
        <relationList>
          <relation rel="isEmbodimentOf" target="#pavane-orchestra"/>
        </relationList>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
