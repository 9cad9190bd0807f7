<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/2.1.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="2013">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring, as siblings</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample in relational form: cycle, dramas and acts stand side by side, and
          relations say what is part of what, and in which order. The casts are a
          selection. The library, its siglum and the shelfmarks are invented for
          illustration. The incipit is simplified, and not taken from an edition.</annot>
      </notesStmt>
      <sourceDesc>
        <source xml:id="rheingold-score">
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
        </source>
        <source xml:id="walkuere-score">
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
        </source>
        <source xml:id="siegfried-score">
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
        </source>
        <source xml:id="goetterdaemmerung-score">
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
        </source>
      </sourceDesc>
    </fileDesc>
    <workDesc>
      <work xml:id="ring">
        <identifier label="WWV">86</identifier>
        <titleStmt>
          <title xml:lang="de">Der Ring des Nibelungen</title>
          <title type="translated" xml:lang="en">The Ring of the Nibelung</title>
          <title type="subordinate" xml:lang="de">Ein Bühnenfestspiel für drei Tage und einen Vorabend</title>
          <respStmt>
            <persName role="composer">Richard Wagner</persName>
            <persName role="librettist">Richard Wagner</persName>
          </respStmt>
        </titleStmt>
        <history>
          <creation>
            <date startdate="1848" enddate="1874">1848–1874</date>
          </creation>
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
        <relationList>
          <relation rel="hasPart" target="#rheingold"/>
          <relation rel="hasPart" target="#walkuere"/>
          <relation rel="hasPart" target="#siegfried"/>
          <relation rel="hasPart" target="#goetterdaemmerung"/>
        </relationList>
      </work>
      <work xml:id="rheingold">
        <identifier label="WWV">86A</identifier>
        <titleStmt>
          <title xml:lang="de">Das Rheingold</title>
          <title type="translated" xml:lang="en">The Rhinegold</title>
          <title type="subordinate" xml:lang="de">Vorabend</title>
          <respStmt>
            <persName role="composer">Richard Wagner</persName>
            <persName role="librettist">Richard Wagner</persName>
          </respStmt>
        </titleStmt>
        <history>
          <creation>
            <date startdate="1853" enddate="1854">1853–1854</date>
          </creation>
        </history>
        <expressionList>
          <expression xml:id="rheingold-stage">
            <titleStmt>
              <title xml:lang="en">Stage version</title>
            </titleStmt>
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
                  <instrVoice>bass-baritone</instrVoice>
                </castItem>
                <castItem>
                  <role>Loge</role>
                  <instrVoice>tenor</instrVoice>
                </castItem>
                <castItem>
                  <role>Alberich</role>
                  <instrVoice>baritone</instrVoice>
                </castItem>
                <castItem>
                  <role>Fricka</role>
                  <instrVoice>mezzo-soprano</instrVoice>
                </castItem>
              </castList>
              <instrumentation>
                <instrVoice>orchestra</instrVoice>
              </instrumentation>
            </perfMedium>
            <relationList>
              <relation rel="hasPart" target="#rheingold-scene1"/>
              <relation rel="hasPart" target="#rheingold-scene2"/>
              <relation rel="hasPart" target="#rheingold-scene3"/>
              <relation rel="hasPart" target="#rheingold-scene4"/>
              <relation rel="hasEmbodiment" target="#rheingold-score"/>
            </relationList>
          </expression>
          <expression xml:id="rheingold-scene1">
            <titleStmt>
              <title xml:lang="de">Erste Szene</title>
            </titleStmt>
            <tempo>Ruhig heitere Bewegung</tempo>
            <key pname="e" accid="f" mode="major">E♭ major</key>
            <meter count="6" unit="8"/>
            <relationList>
              <relation rel="isPartOf" target="#rheingold-stage"/>
              <relation rel="hasSuccessor" target="#rheingold-scene2"/>
            </relationList>
          </expression>
          <expression xml:id="rheingold-scene2">
            <titleStmt>
              <title xml:lang="de">Zweite Szene</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#rheingold-stage"/>
              <relation rel="isSuccessorOf" target="#rheingold-scene1"/>
              <relation rel="hasSuccessor" target="#rheingold-scene3"/>
            </relationList>
          </expression>
          <expression xml:id="rheingold-scene3">
            <titleStmt>
              <title xml:lang="de">Dritte Szene</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#rheingold-stage"/>
              <relation rel="isSuccessorOf" target="#rheingold-scene2"/>
              <relation rel="hasSuccessor" target="#rheingold-scene4"/>
            </relationList>
          </expression>
          <expression xml:id="rheingold-scene4">
            <titleStmt>
              <title xml:lang="de">Vierte Szene</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#rheingold-stage"/>
              <relation rel="isSuccessorOf" target="#rheingold-scene3"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="#ring"/>
          <relation rel="hasSuccessor" target="#walkuere"/>
        </relationList>
      </work>
      <work xml:id="walkuere">
        <identifier label="WWV">86B</identifier>
        <titleStmt>
          <title xml:lang="de">Die Walküre</title>
          <title type="translated" xml:lang="en">The Valkyrie</title>
          <title type="subordinate" xml:lang="de">Erster Tag</title>
          <respStmt>
            <persName role="composer">Richard Wagner</persName>
            <persName role="librettist">Richard Wagner</persName>
          </respStmt>
        </titleStmt>
        <history>
          <creation>
            <date startdate="1854" enddate="1856">1854–1856</date>
          </creation>
        </history>
        <expressionList>
          <expression xml:id="walkuere-stage">
            <titleStmt>
              <title xml:lang="en">Stage version</title>
            </titleStmt>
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
                  <instrVoice>tenor</instrVoice>
                </castItem>
                <castItem>
                  <role>Sieglinde</role>
                  <instrVoice>soprano</instrVoice>
                </castItem>
                <castItem>
                  <role>Wotan</role>
                  <instrVoice>bass-baritone</instrVoice>
                </castItem>
                <castItem>
                  <role>Brünnhilde</role>
                  <instrVoice>soprano</instrVoice>
                </castItem>
              </castList>
              <instrumentation>
                <instrVoice>orchestra</instrVoice>
              </instrumentation>
            </perfMedium>
            <relationList>
              <relation rel="hasPart" target="#walkuere-act1"/>
              <relation rel="hasPart" target="#walkuere-act2"/>
              <relation rel="hasPart" target="#walkuere-act3"/>
              <relation rel="hasEmbodiment" target="#walkuere-score"/>
            </relationList>
          </expression>
          <expression xml:id="walkuere-act1">
            <titleStmt>
              <title xml:lang="de">Erster Aufzug</title>
            </titleStmt>
            <tempo>Stürmisch</tempo>
            <key pname="d" mode="minor">D minor</key>
            <meter count="3" unit="2"/>
            <relationList>
              <relation rel="isPartOf" target="#walkuere-stage"/>
              <relation rel="hasSuccessor" target="#walkuere-act2"/>
            </relationList>
          </expression>
          <expression xml:id="walkuere-act2">
            <titleStmt>
              <title xml:lang="de">Zweiter Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#walkuere-stage"/>
              <relation rel="isSuccessorOf" target="#walkuere-act1"/>
              <relation rel="hasSuccessor" target="#walkuere-act3"/>
            </relationList>
          </expression>
          <expression xml:id="walkuere-act3">
            <titleStmt>
              <title xml:lang="de">Dritter Aufzug</title>
            </titleStmt>
            <tempo>Lebhaft</tempo>
            <key pname="b" mode="minor">B minor</key>
            <meter count="9" unit="8"/>
            <incip label="Ride of the Valkyries">
              <incipCode form="plaineAndEasie">%G-2$xFC@9/8 '8F/{8.B6F8B}''4.D'B/{''8.D'6B''8D}4.FD/</incipCode>
            </incip>
            <relationList>
              <relation rel="isPartOf" target="#walkuere-stage"/>
              <relation rel="isSuccessorOf" target="#walkuere-act2"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="#ring"/>
          <relation rel="isSuccessorOf" target="#rheingold"/>
          <relation rel="hasSuccessor" target="#siegfried"/>
        </relationList>
      </work>
      <work xml:id="siegfried">
        <identifier label="WWV">86C</identifier>
        <titleStmt>
          <title xml:lang="de">Siegfried</title>
          <title type="subordinate" xml:lang="de">Zweiter Tag</title>
          <respStmt>
            <persName role="composer">Richard Wagner</persName>
            <persName role="librettist">Richard Wagner</persName>
          </respStmt>
        </titleStmt>
        <history>
          <creation>
            <date startdate="1856" enddate="1871">1856–1871</date>
          </creation>
        </history>
        <expressionList>
          <expression xml:id="siegfried-stage">
            <titleStmt>
              <title xml:lang="en">Stage version</title>
            </titleStmt>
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
                  <instrVoice>tenor</instrVoice>
                </castItem>
                <castItem>
                  <role>Mime</role>
                  <instrVoice>tenor</instrVoice>
                </castItem>
                <castItem>
                  <role>Der Wanderer</role>
                  <instrVoice>bass-baritone</instrVoice>
                </castItem>
                <castItem>
                  <role>Brünnhilde</role>
                  <instrVoice>soprano</instrVoice>
                </castItem>
              </castList>
              <instrumentation>
                <instrVoice>orchestra</instrVoice>
              </instrumentation>
            </perfMedium>
            <relationList>
              <relation rel="hasPart" target="#siegfried-act1"/>
              <relation rel="hasPart" target="#siegfried-act2"/>
              <relation rel="hasPart" target="#siegfried-act3"/>
              <relation rel="hasEmbodiment" target="#siegfried-score"/>
            </relationList>
          </expression>
          <expression xml:id="siegfried-act1">
            <titleStmt>
              <title xml:lang="de">Erster Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#siegfried-stage"/>
              <relation rel="hasSuccessor" target="#siegfried-act2"/>
            </relationList>
          </expression>
          <expression xml:id="siegfried-act2">
            <titleStmt>
              <title xml:lang="de">Zweiter Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#siegfried-stage"/>
              <relation rel="isSuccessorOf" target="#siegfried-act1"/>
              <relation rel="hasSuccessor" target="#siegfried-act3"/>
            </relationList>
          </expression>
          <expression xml:id="siegfried-act3">
            <titleStmt>
              <title xml:lang="de">Dritter Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#siegfried-stage"/>
              <relation rel="isSuccessorOf" target="#siegfried-act2"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="#ring"/>
          <relation rel="isSuccessorOf" target="#walkuere"/>
          <relation rel="hasSuccessor" target="#goetterdaemmerung"/>
        </relationList>
      </work>
      <work xml:id="goetterdaemmerung">
        <identifier label="WWV">86D</identifier>
        <titleStmt>
          <title xml:lang="de">Götterdämmerung</title>
          <title type="translated" xml:lang="en">Twilight of the Gods</title>
          <title type="subordinate" xml:lang="de">Dritter Tag</title>
          <respStmt>
            <persName role="composer">Richard Wagner</persName>
            <persName role="librettist">Richard Wagner</persName>
          </respStmt>
        </titleStmt>
        <history>
          <creation>
            <date startdate="1869" enddate="1874">1869–1874</date>
          </creation>
        </history>
        <expressionList>
          <expression xml:id="goetterdaemmerung-stage">
            <titleStmt>
              <title xml:lang="en">Stage version</title>
            </titleStmt>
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
                  <instrVoice>tenor</instrVoice>
                </castItem>
                <castItem>
                  <role>Brünnhilde</role>
                  <instrVoice>soprano</instrVoice>
                </castItem>
                <castItem>
                  <role>Hagen</role>
                  <instrVoice>bass</instrVoice>
                </castItem>
                <castItem>
                  <role>Gunther</role>
                  <instrVoice>baritone</instrVoice>
                </castItem>
              </castList>
              <instrumentation>
                <instrVoice>orchestra</instrVoice>
                <instrVoice>chorus</instrVoice>
              </instrumentation>
            </perfMedium>
            <relationList>
              <relation rel="hasPart" target="#goetterdaemmerung-prologue"/>
              <relation rel="hasPart" target="#goetterdaemmerung-act1"/>
              <relation rel="hasPart" target="#goetterdaemmerung-act2"/>
              <relation rel="hasPart" target="#goetterdaemmerung-act3"/>
              <relation rel="hasEmbodiment" target="#goetterdaemmerung-score"/>
            </relationList>
          </expression>
          <expression xml:id="goetterdaemmerung-prologue">
            <titleStmt>
              <title xml:lang="de">Vorspiel</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#goetterdaemmerung-stage"/>
              <relation rel="hasSuccessor" target="#goetterdaemmerung-act1"/>
            </relationList>
          </expression>
          <expression xml:id="goetterdaemmerung-act1">
            <titleStmt>
              <title xml:lang="de">Erster Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#goetterdaemmerung-stage"/>
              <relation rel="isSuccessorOf" target="#goetterdaemmerung-prologue"/>
              <relation rel="hasSuccessor" target="#goetterdaemmerung-act2"/>
            </relationList>
          </expression>
          <expression xml:id="goetterdaemmerung-act2">
            <titleStmt>
              <title xml:lang="de">Zweiter Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#goetterdaemmerung-stage"/>
              <relation rel="isSuccessorOf" target="#goetterdaemmerung-act1"/>
              <relation rel="hasSuccessor" target="#goetterdaemmerung-act3"/>
            </relationList>
          </expression>
          <expression xml:id="goetterdaemmerung-act3">
            <titleStmt>
              <title xml:lang="de">Dritter Aufzug</title>
            </titleStmt>
            <relationList>
              <relation rel="isPartOf" target="#goetterdaemmerung-stage"/>
              <relation rel="isSuccessorOf" target="#goetterdaemmerung-act2"/>
            </relationList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isPartOf" target="#ring"/>
          <relation rel="isSuccessorOf" target="#siegfried"/>
        </relationList>
      </work>
    </workDesc>
  </meiHead>
  <music/>
</mei>
