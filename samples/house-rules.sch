<?xml version="1.0" encoding="UTF-8"?>
<!-- An example of house rules, to copy and adapt. It suits every MEI version.
     Try it with the "rules" option of mei-frbr validate.
     To apply it always, put rules = ["house-rules.sch"] in mei-frbr.toml. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>House rules</title>
  <ns prefix="mei" uri="http://www.music-encoding.org/ns/mei"/>
  <ns prefix="frbr" uri="urn:mei-frbr:functions:1"/>

  <!-- An assert says what must be so. Without a role, it is an error. -->
  <pattern id="titles">
    <rule context="mei:work">
      <assert test="(mei:title | mei:titleStmt/mei:title)[normalize-space()]">A work needs a title.</assert>
    </rule>
  </pattern>

  <!-- A report says what must not be so. value-of and name fill in the message. -->
  <pattern id="dates">
    <rule context="mei:*[@notbefore and @notafter]">
      <let name="precision" value="min((string-length(@notbefore), string-length(@notafter)))"/>
      <report test="substring(@notbefore, 1, $precision) gt substring(@notafter, 1, $precision)">
        This <name/> begins in <value-of select="@notbefore"/>,
        after its end in <value-of select="@notafter"/>.
      </report>
    </rule>
  </pattern>

  <!-- Within a pattern, only the first rule that matches an element judges it.
       So parts are let off here: the composer of the whole is theirs too. -->
  <pattern id="composers">
    <rule context="mei:work[frbr:related(., 'isPartOf')]">
      <assert test="true()"/>
    </rule>
    <rule context="mei:work">
      <assert role="warning" test="mei:composer or */mei:persName[@role = 'composer']
          or mei:titleStmt//(mei:composer | mei:persName[@role = 'composer'])">Name the composer.</assert>
    </rule>
  </pattern>

  <!-- The frbr: functions follow relations, stated or implied, into other files too. -->
  <pattern id="sources">
    <rule context="mei:expression[not(frbr:related(., 'isPartOf'))]">
      <let name="with-its-parts" value=". | frbr:reachable(., 'hasPart')"/>
      <assert role="info" test="frbr:related($with-its-parts, 'hasEmbodiment')">No manifestation embodies it, or any part of it.</assert>
    </rule>
  </pattern>

  <!-- collection() is the whole catalogue. A let outside the rules works it out only once. -->
  <pattern id="catalogue-numbers">
    <let name="numbers" value="collection()//mei:work/mei:identifier[@label = 'Catalogue']"/>
    <rule context="mei:work/mei:identifier[@label = 'Catalogue']">
      <let name="others" value="$numbers[. = current()] except ."/>
      <report test="$others">
        The number <value-of select="."/> is also that of
        <value-of select="string-join($others/frbr:title(frbr:entity()), ', ')"/>.
      </report>
    </rule>
  </pattern>
</schema>
