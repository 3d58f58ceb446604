<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <!-- The name of an author, editor or other contributor, be it a person or an organization. -->
  <xsl:function name="mw:person-name" as="xs:string">
    <xsl:param name="person" as="element()"/>
    <xsl:variable name="name" as="element()" select="($person/personname, $person)[1]"/>
    <xsl:variable name="given" as="element()*" select="$name/(firstname | givenname), $name/othername"/>
    <xsl:variable name="parts" as="element()*"
        select="$name/honorific,
                if ($name/@role = 'family-given') then ($name/surname, $given) else ($given, $name/surname)"/>
    <xsl:sequence select="
        if ($parts) then string-join((string-join($parts ! normalize-space(), ' '), $name/lineage ! normalize-space()), ', ')
        else if ($name/(orgname | collabname)) then normalize-space(($name/(orgname | collabname))[1])
        else normalize-space(string-join($name/node()[not(self::email | self::contrib | self::affiliation
                                                         | self::personblurb | self::address | self::uri)]))"/>
  </xsl:function>

</xsl:stylesheet>
