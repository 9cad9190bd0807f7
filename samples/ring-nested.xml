<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring, nested</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample in hierarchical form: the four dramas stand inside the cycle, and the
          acts inside their dramas. The casts are a selection. The library, its siglum
          and the shelfmarks are invented for illustration. The incipit is simplified,
          and not taken from an edition.</annot>
      </notesStmt>
    </fileDesc>
    <workList>
      <work xml:id="ring">
        <identifier label="WWV">86</identifier>
        <title xml:lang="de">Der Ring des Nibelungen</title>
        <title type="translated" xml:lang="en">The Ring of the Nibelung</title>
        <title type="subordinate" xml:lang="de">Ein Bühnenfestspiel für drei Tage und einen Vorabend</title>
        <composer>
          <persName role="composer">Richard Wagner</persName>
        </composer>
        <librettist>
          <persName role="librettist">Richard Wagner</persName>
        </librettist>
        <creation>
          <date startdate="1848" enddate="1874">1848–1874</date>
        </creation>
        <history>
          <eventList type="performances">
            <event>
              <head>First complete performance</head>
              <date startdate="1876-08-13" enddate="1876-08-17">13–17 August 1876</date>
              <geogName role="venue">Festspielhaus</geogName>
              <geogName role="place">Bayreuth</geogName>
              <persName role="conductor">Hans Richter</persName>
            </event>
          </eventList>
        </history>
        <componentList>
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
          </work>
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
          </work>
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
          </work>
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
          </work>
        </componentList>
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
