<?xml version="1.0"?>
<!-- A layer for DocBook XSL's man pages: literal text in bold. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="*[local-name() = 'literal']">
    <xsl:variable name="content"><xsl:apply-templates/></xsl:variable>
    <xsl:value-of select="concat('\fB', $content, '\fR')"/>
  </xsl:template>
</xsl:stylesheet>
