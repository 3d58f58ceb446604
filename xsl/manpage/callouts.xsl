<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <xsl:template match="co | coref">
    <xsl:value-of select="concat('\fB(', (@label, @mw-number, mw:target(., @linkend)/@mw-number)[1], ')\fP')"/>
  </xsl:template>

  <xsl:template match="calloutlist">
    <xsl:call-template name="mw:block-title"/>
    <xsl:apply-templates/>
    <xsl:text>&#10;.sp&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="callout">
    <xsl:call-template name="mw:item">
      <xsl:with-param name="mark" select="concat('\fB', @mw-number, '.\fP')"/>
      <xsl:with-param name="width" select="xs:integer(../@mw-digits) + 2"/>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
