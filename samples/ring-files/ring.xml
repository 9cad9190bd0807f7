<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>The Ring in five files: the cycle</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample spread over five files. This one describes the cycle and points to a
          file for each drama. Open the folder to see them together.</annot>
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
        <relationList>
          <relation rel="hasPart" target="rheingold.xml#rheingold"/>
          <relation rel="hasPart" target="walkuere.xml#walkuere"/>
          <relation rel="hasPart" target="siegfried.xml#siegfried"/>
          <relation rel="hasPart" target="goetterdaemmerung.xml#goetterdaemmerung"/>
        </relationList>
      </work>
    </workList>
  </meiHead>
  <music/>
</mei>
