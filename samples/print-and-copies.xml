<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/2.1.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="2013">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>A print, its parts, a reprint and their copies</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample of manifestations and items. Only the string parts are listed. The
          copies, their libraries, sigla and shelfmarks are invented for illustration.
          The incipits are simplified, and not taken from an edition.</annot>
      </notesStmt>
      <sourceDesc>
        <source xml:id="first-edition">
          <titleStmt>
            <title>First edition, parts</title>
          </titleStmt>
          <pubStmt>
            <publisher>Breitkopf &amp; Härtel</publisher>
            <pubPlace>Leipzig</pubPlace>
            <date isodate="1809">1809</date>
          </pubStmt>
          <physDesc>
            <plateNum>1329</plateNum>
          </physDesc>
          <itemList>
            <item xml:id="copy-conservatory" label="Conservatory copy">
              <physDesc>
                <condition>Complete, with bowings in pencil</condition>
              </physDesc>
              <physLoc>
                <repository>
                  <corpName>Example Conservatory Library</corpName>
                  <identifier label="siglum">XX-Ec</identifier>
                </repository>
                <identifier>Sample 67/1</identifier>
              </physLoc>
            </item>
            <item xml:id="copy-archive" label="Archive copy">
              <physDesc>
                <condition>Lacks the viola part</condition>
              </physDesc>
              <physLoc>
                <repository>
                  <corpName>Example City Archive</corpName>
                  <identifier label="siglum">XX-Ea</identifier>
                </repository>
                <identifier>Sample Mus. 5</identifier>
              </physLoc>
            </item>
          </itemList>
          <componentGrp>
            <source xml:id="part-violin1">
              <titleStmt>
                <title>Violino I</title>
              </titleStmt>
            </source>
            <source xml:id="part-violin2">
              <titleStmt>
                <title>Violino II</title>
              </titleStmt>
            </source>
            <source xml:id="part-viola">
              <titleStmt>
                <title>Viola</title>
              </titleStmt>
            </source>
            <source xml:id="part-bass">
              <titleStmt>
                <title>Violoncello e Basso</title>
              </titleStmt>
            </source>
          </componentGrp>
          <relationList>
            <relation rel="isEmbodimentOf" target="#symphony5-orchestra"/>
            <relation rel="hasReproduction" target="#reprint"/>
          </relationList>
        </source>
        <source xml:id="reprint">
          <titleStmt>
            <title>Reprint of the parts</title>
          </titleStmt>
          <pubStmt>
            <publisher>Breitkopf &amp; Härtel</publisher>
            <pubPlace>Leipzig</pubPlace>
            <date isodate="1809">1809</date>
          </pubStmt>
          <physDesc>
            <plateNum>1329</plateNum>
          </physDesc>
          <notesStmt>
            <annot>Printed from the same plates, after corrections.</annot>
          </notesStmt>
          <itemList>
            <item xml:id="copy-reprint" label="Archive copy of the reprint">
              <physLoc>
                <repository>
                  <corpName>Example City Archive</corpName>
                  <identifier label="siglum">XX-Ea</identifier>
                </repository>
                <identifier>Sample Mus. 5a</identifier>
              </physLoc>
            </item>
          </itemList>
          <relationList>
            <relation rel="isEmbodimentOf" target="#symphony5-orchestra"/>
            <relation rel="isReproductionOf" target="#first-edition"/>
          </relationList>
        </source>
      </sourceDesc>
    </fileDesc>
    <workDesc>
      <work xml:id="symphony5">
        <identifier label="Opus">67</identifier>
        <titleStmt>
          <title xml:lang="en">Symphony No. 5</title>
          <title xml:lang="de">Sinfonie Nr. 5</title>
          <respStmt>
            <persName role="composer">Ludwig van Beethoven</persName>
            <persName role="dedicatee">Franz Joseph Maximilian von Lobkowitz</persName>
            <persName role="dedicatee">Andrey Razumovsky</persName>
          </respStmt>
        </titleStmt>
        <key pname="c" mode="minor">C minor</key>
        <history>
          <creation>
            <date startdate="1804" enddate="1808">1804–1808</date>
          </creation>
        </history>
        <expressionList>
          <expression xml:id="symphony5-orchestra">
            <titleStmt>
              <title xml:lang="en">Version for orchestra</title>
            </titleStmt>
            <history>
              <eventList type="performances">
                <event>
                  <head>First performance</head>
                  <date isodate="1808-12-22">22 December 1808</date>
                  <geogName role="venue">Theater an der Wien</geogName>
                  <geogName role="place">Vienna</geogName>
                  <persName role="conductor">Ludwig van Beethoven</persName>
                </event>
              </eventList>
            </history>
            <perfMedium>
              <instrumentation>
                <head>orchestra</head>
                <instrVoice count="1">piccolo</instrVoice>
                <instrVoice count="2">flute</instrVoice>
                <instrVoice count="2">oboe</instrVoice>
                <instrVoice count="2">clarinet</instrVoice>
                <instrVoice count="2">bassoon</instrVoice>
                <instrVoice count="1">contrabassoon</instrVoice>
                <instrVoice count="2">horn</instrVoice>
                <instrVoice count="2">trumpet</instrVoice>
                <instrVoice count="3">trombone</instrVoice>
                <instrVoice>timpani</instrVoice>
                <instrVoice>strings</instrVoice>
              </instrumentation>
            </perfMedium>
            <componentGrp>
              <expression xml:id="movement1">
                <titleStmt>
                  <title>I. Allegro con brio</title>
                </titleStmt>
                <tempo>Allegro con brio</tempo>
                <key pname="c" mode="minor">C minor</key>
                <meter count="2" unit="4"/>
                <incip>
                  <score>
                    <scoreDef key.sig="3f" meter.count="2" meter.unit="4">
                      <staffGrp>
                        <staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>
                      </staffGrp>
                    </scoreDef>
                    <section>
                      <measure n="1">
                        <staff n="1">
                          <layer n="1">
                            <rest dur="8"/>
                            <beam>
                              <note pname="g" oct="4" dur="8"/>
                              <note pname="g" oct="4" dur="8"/>
                              <note pname="g" oct="4" dur="8"/>
                            </beam>
                          </layer>
                        </staff>
                      </measure>
                      <measure n="2">
                        <staff n="1">
                          <layer n="1">
                            <note pname="e" oct="4" dur="2" accid.ges="f" fermata="above"/>
                          </layer>
                        </staff>
                      </measure>
                      <measure n="3">
                        <staff n="1">
                          <layer n="1">
                            <rest dur="8"/>
                            <beam>
                              <note pname="f" oct="4" dur="8"/>
                              <note pname="f" oct="4" dur="8"/>
                              <note pname="f" oct="4" dur="8"/>
                            </beam>
                          </layer>
                        </staff>
                      </measure>
                      <measure n="4">
                        <staff n="1">
                          <layer n="1">
                            <note pname="d" oct="4" dur="2" tie="i"/>
                          </layer>
                        </staff>
                      </measure>
                      <measure n="5">
                        <staff n="1">
                          <layer n="1">
                            <note pname="d" oct="4" dur="2" tie="t" fermata="above"/>
                          </layer>
                        </staff>
                      </measure>
                    </section>
                  </score>
                </incip>
              </expression>
              <expression xml:id="movement2">
                <titleStmt>
                  <title>II. Andante con moto</title>
                </titleStmt>
                <tempo>Andante con moto</tempo>
                <key pname="a" accid="f" mode="major">A♭ major</key>
                <meter count="3" unit="8"/>
              </expression>
              <expression xml:id="movement3">
                <titleStmt>
                  <title>III. Allegro</title>
                </titleStmt>
                <tempo>Allegro</tempo>
                <key pname="c" mode="minor">C minor</key>
                <meter count="3" unit="4"/>
              </expression>
              <expression xml:id="movement4">
                <titleStmt>
                  <title>IV. Allegro</title>
                </titleStmt>
                <tempo>Allegro</tempo>
                <key pname="c" mode="major">C major</key>
                <meter count="4" unit="4"/>
                <incip>
                  <incipCode form="plaineAndEasie">%G-2@c ''2CE/2.G8F-/</incipCode>
                </incip>
              </expression>
            </componentGrp>
            <relationList>
              <relation rel="hasEmbodiment" target="#first-edition"/>
              <relation rel="hasEmbodiment" target="#reprint"/>
            </relationList>
          </expression>
        </expressionList>
      </work>
    </workDesc>
  </meiHead>
  <music/>
</mei>
