<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <!-- How function prototypes are written: `ansi` declares the parameters inside the parentheses, `kr`
       after them. -->
  <xsl:param name="funcsynopsis.style" as="xs:string" select="'ansi'"/>

  <!-- The language of generated words such as "Note", whatever the document's own. -->
  <xsl:param name="l10n.gentext.language" as="xs:string" select="''"/>

  <!-- The language of generated words in a document that names none. -->
  <xsl:param name="l10n.gentext.default.language" as="xs:string" select="'en'"/>

  <!-- A parameter is a string from the command line, but a number, a boolean or a tree from a layer. -->
  <xsl:function name="mw:is-on" as="xs:boolean">
    <xsl:param name="value" as="item()*"/>
    <xsl:variable name="text" as="xs:string" select="string($value[1])"/>
    <xsl:sequence select="$text eq '1' or ($text ne '0' and not(normalize-space($text) = ('0', '', 'false', 'no')))"/>
  </xsl:function>

</xsl:stylesheet>
