<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://music-encoding.org/schema/5.1/mei-all.rng" type="application/xml" schematypens="http://relaxng.org/ns/structure/1.0"?>
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt>
        <title>Mistakes to find</title>
      </titleStmt>
      <pubStmt>
        <unpub/>
      </pubStmt>
      <notesStmt>
        <annot>A sample whose relations are wrong on purpose, although the schema accepts
          them all. A comment names each mistake. Only three movements are listed. The
          library, its siglum and the shelfmark are invented for illustration.</annot>
      </notesStmt>
    </fileDesc>
    <workList>
      <work xml:id="pictures">
        <title xml:lang="en">Pictures at an Exhibition</title>
        <title xml:lang="ru">Картинки с выставки</title>
        <composer>
          <persName role="composer">Modest Mussorgsky</persName>
        </composer>
        <creation>
          <date isodate="1874">1874</date>
        </creation>
        <expressionList>
          <expression xml:id="piano">
            <title>Version for piano</title>
            <perfMedium>
              <perfResList>
                <perfRes>piano</perfRes>
              </perfResList>
            </perfMedium>
            <componentList>
              <expression xml:id="promenade">
                <title>Promenade</title>
                <relationList>
                  <!-- redundant-relation: the order of the components already says this -->
                  <relation rel="hasSuccessor" target="#gnomus"/>
                </relationList>
              </expression>
              <expression xml:id="gnomus">
                <title>Gnomus</title>
                <relationList>
                  <!-- self-relation -->
                  <relation rel="hasRevision" target="#gnomus"/>
                </relationList>
              </expression>
              <expression xml:id="castello">
                <title>Il vecchio castello</title>
              </expression>
            </componentList>
            <relationList>
              <!-- missing-inverse: Ravel’s version does not point back -->
              <relation rel="hasArrangement" target="#ravel"/>
              <!-- contradiction: Tushmalov’s version claims the same of this one -->
              <relation rel="hasArrangement" target="#tushmalov"/>
              <relation rel="hasEmbodiment" target="#first-edition"/>
            </relationList>
          </expression>
          <expression xml:id="tushmalov">
            <title>Orchestration by Tushmalov</title>
            <arranger>
              <persName role="arranger">Mikhail Tushmalov</persName>
            </arranger>
            <perfMedium>
              <perfResList>
                <perfRes>orchestra</perfRes>
              </perfResList>
            </perfMedium>
            <relationList>
              <relation rel="hasArrangement" target="#piano"/>
            </relationList>
          </expression>
          <expression xml:id="wood">
            <title>Orchestration by Wood</title>
            <arranger>
              <persName role="arranger">Henry Wood</persName>
            </arranger>
            <creation>
              <date isodate="1915">1915</date>
            </creation>
            <perfMedium>
              <perfResList>
                <perfRes>orchestra</perfRes>
              </perfResList>
            </perfMedium>
            <relationList>
              <!-- unknown-rel: a misspelt name -->
              <relation rel="isArangementOf" target="#piano"/>
              <!-- missing-target -->
              <relation rel="hasEmbodiment"/>
            </relationList>
          </expression>
          <expression xml:id="ravel">
            <title>Orchestration by Ravel</title>
            <arranger>
              <persName role="arranger">Maurice Ravel</persName>
            </arranger>
            <creation>
              <date isodate="1922">1922</date>
            </creation>
            <perfMedium>
              <perfResList>
                <perfRes>orchestra</perfRes>
              </perfResList>
            </perfMedium>
            <relationList>
              <!-- dangling-target: a misspelt id -->
              <relation rel="hasEmbodiment" target="#ravel-scroe"/>
            </relationList>
          </expression>
        </expressionList>
      </work>
    </workList>
    <manifestationList>
      <manifestation xml:id="first-edition">
        <titleStmt>
          <title>First edition for piano</title>
          <respStmt>
            <persName role="editor">Nikolai Rimsky-Korsakov</persName>
          </respStmt>
        </titleStmt>
        <pubStmt>
          <publisher>V. Bessel</publisher>
          <pubPlace>Saint Petersburg</pubPlace>
          <date isodate="1886">1886</date>
        </pubStmt>
        <itemList>
          <item xml:id="first-edition-copy" label="Conservatory copy">
            <physLoc>
              <repository>
                <corpName>Example Conservatory Library</corpName>
                <identifier label="siglum">XX-Ec</identifier>
              </repository>
              <identifier>Sample 74</identifier>
            </physLoc>
          </item>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#piano"/>
          <!-- duplicate-relation -->
          <relation rel="isEmbodimentOf" target="#piano"/>
          <!-- level-mismatch: a manifestation embodies an expression, not a work -->
          <relation rel="isEmbodimentOf" target="#pictures"/>
        </relationList>
      </manifestation>
      <manifestation xml:id="ravel-score">
        <titleStmt>
          <title>Full score of Ravel’s orchestration</title>
        </titleStmt>
        <pubStmt>
          <publisher>Édition Russe de Musique</publisher>
          <pubPlace>Paris</pubPlace>
          <date isodate="1929">1929</date>
        </pubStmt>
        <relationList>
          <!-- loose-target: the # is missing -->
          <relation rel="isEmbodimentOf" target="ravel"/>
        </relationList>
      </manifestation>
      <!-- unlinked-manifestation: nothing says what it embodies -->
      <manifestation xml:id="autograph">
        <titleStmt>
          <title>Autograph</title>
        </titleStmt>
        <creation>
          <date isodate="1874">1874</date>
        </creation>
      </manifestation>
    </manifestationList>
  </meiHead>
  <music/>
</mei>
