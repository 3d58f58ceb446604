<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <!-- Entries of glossaries and bibliographies. -->

  <xsl:template match="glossentry">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:for-each select="glossterm">
      <xsl:if test="position() gt 1">, </xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:for-each select="acronym | abbrev">
      <xsl:text> (</xsl:text>
      <xsl:apply-templates select="."/>
      <xsl:text>)</xsl:text>
    </xsl:for-each>
    <xsl:value-of select="$mw:indent || '.ns&#10;'"/>
    <xsl:apply-templates select="node()[not(self::glossterm or self::acronym or self::abbrev)]"/>
    <xsl:text>&#10;.RE&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="glossdef">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="glosssee | glossseealso">
    <xsl:value-of select="concat('&#10;.sp&#10;', mw:label(., if (self::glosssee) then 'see' else 'see-also'), ' ')"/>
    <xsl:apply-templates select="if (node()) then node() else mw:target(., @otherterm)/glossterm[1]"/>
    <xsl:text>.&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="bibliography | bibliodiv | bibliolist">
    <xsl:call-template name="mw:block-title"/>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="biblioentry | bibliomixed">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:value-of select="(abbrev, @xml:id)[1] ! concat('[', ., '] ')"/>
    <xsl:call-template name="mw:citation"/>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <!-- The mixed kinds bring their own punctuation. -->
  <xsl:template match="biblioset | bibliomset | publisher | confgroup" name="mw:citation">
    <xsl:variable name="mixed" as="xs:boolean" select="self::bibliomixed or self::bibliomset"/>
    <xsl:for-each select="node() except abbrev[1]">
      <xsl:choose>
        <xsl:when test="self::title or self::subtitle">
          <xsl:text>\fI</xsl:text>
          <xsl:apply-templates/>
          <xsl:text>\fP</xsl:text>
        </xsl:when>
        <xsl:when test="self::address"><xsl:value-of select="normalize-space()"/></xsl:when>
        <xsl:otherwise><xsl:apply-templates select="."/></xsl:otherwise>
      </xsl:choose>
      <xsl:if test="not($mixed or self::biblioset or self::publisher or self::confgroup)">. </xsl:if>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
