<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <xsl:template name="mw:glossary-entries">
    <xsl:param name="nodes" as="node()*" required="yes"/>
    <xsl:for-each-group select="$nodes" group-adjacent="boolean(self::glossentry)">
      <xsl:choose>
        <xsl:when test="current-grouping-key()"><dl><xsl:apply-templates select="current-group()"/></dl></xsl:when>
        <xsl:otherwise><xsl:apply-templates select="current-group()"/></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="glosslist">
    <xsl:call-template name="mw:list">
      <xsl:with-param name="tag" select="'dl'"/>
      <xsl:with-param name="items" select="glossentry"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="glossentry">
    <div class="glossentry">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <dt mw-permalink="">
        <xsl:apply-templates select="glossterm"/>
        <xsl:for-each select="acronym | abbrev"> (<xsl:apply-templates select="."/>)</xsl:for-each>
      </dt>
      <dd><xsl:apply-templates select="node()[not(self::glossterm or self::acronym or self::abbrev)]"/></dd>
    </div>
  </xsl:template>

  <xsl:template match="glossentry/glossterm">
    <dfn class="glossterm"><xsl:call-template name="mw:content"/></dfn>
  </xsl:template>

  <xsl:template match="glossdef">
    <div class="glossdef"><xsl:call-template name="mw:content"/></div>
  </xsl:template>

  <xsl:template match="glosssee | glossseealso">
    <xsl:variable name="target" as="element()?" select="@linkend ! key('id', .)"/>
    <p class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:value-of select="mw:word(if (self::glosssee) then 'see' else 'see-also', .) || ' '"/>
      <a>
        <xsl:if test="$target">
          <xsl:attribute name="href" select="'#' || @linkend"/>
        </xsl:if>
        <xsl:apply-templates/>
        <xsl:if test="not(node())">
          <xsl:for-each select="$target"><xsl:call-template name="mw:quote-title"/></xsl:for-each>
          <xsl:value-of select="@linkend[not($target)]"/>
        </xsl:if>
      </a>
      <xsl:text>.</xsl:text>
    </p>
  </xsl:template>

  <xsl:template match="bibliolist">
    <div class="bibliolist"><xsl:call-template name="mw:block-content"/></div>
  </xsl:template>

  <xsl:template match="biblioentry | bibliomixed">
    <p class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:for-each select="*[1][self::abbrev]">[<xsl:apply-templates/>] </xsl:for-each>
      <xsl:call-template name="mw:bibliographic-parts">
        <xsl:with-param name="parts" select="node() except *[1][self::abbrev]"/>
      </xsl:call-template>
    </p>
  </xsl:template>

  <xsl:template match="biblioset | bibliomset">
    <span class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:bibliographic-parts"/>
    </span>
  </xsl:template>

  <!-- A mixed entry has its own punctuation; the others get full stops. -->
  <xsl:template name="mw:bibliographic-parts">
    <xsl:param name="parts" as="node()*" select="node()"/>
    <xsl:choose>
      <xsl:when test="self::bibliomixed or self::bibliomset"><xsl:apply-templates select="$parts"/></xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$parts[normalize-space()]">
          <xsl:apply-templates select="."/>
          <xsl:value-of select="if (self::biblioset or ends-with(normalize-space(), '.')) then ' ' else '. '"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="biblioentry/title | bibliomixed/title | biblioset/title | bibliomset/title
      | biblioentry/subtitle | bibliomixed/subtitle | biblioset/subtitle | bibliomset/subtitle">
    <cite><xsl:call-template name="mw:content"/></cite>
  </xsl:template>

  <xsl:template match="citation">
    <a class="citation">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:if test="@linkend">
        <xsl:attribute name="href" select="'#' || @linkend"/>
      </xsl:if>
      <xsl:text>[</xsl:text><xsl:apply-templates/><xsl:text>]</xsl:text>
    </a>
  </xsl:template>

  <xsl:template match="indexentry | primaryie | secondaryie | tertiaryie">
    <div class="{local-name()}"><xsl:call-template name="mw:content"/></div>
  </xsl:template>

  <xsl:template match="seeie | seealsoie">
    <div class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <i><xsl:value-of select="mw:word(if (self::seeie) then 'see' else 'see-also', .)"/></i>
      <xsl:text> </xsl:text>
      <xsl:apply-templates/>
    </div>
  </xsl:template>

</xsl:stylesheet>
