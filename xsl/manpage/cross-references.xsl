<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <xsl:key name="mw:by-id" match="*[@xml:id]" use="@xml:id"/>

  <xsl:function name="mw:target" as="element()?">
    <xsl:param name="from" as="node()"/>
    <xsl:param name="id" as="xs:string?"/>
    <xsl:sequence select="if ($id) then key('mw:by-id', $id, root($from))[1] else ()"/>
  </xsl:function>

  <xsl:template match="xref | biblioref" name="mw:cross-reference">
    <!-- A title may refer to itself. -->
    <xsl:param name="mw:quoting" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="target" as="element()?" select="mw:target(., @linkend)"/>
    <xsl:variable name="words" as="element()?" select="mw:target(., @endterm)"/>
    <xsl:choose>
      <xsl:when test="not($target)">
        <xsl:value-of select="concat('[', (@linkend, @xlink:href)[1], ']')"/>
      </xsl:when>
      <xsl:when test="$mw:quoting"><xsl:value-of select="($target/(title, info/title, term), @linkend)[1]"/></xsl:when>
      <xsl:when test="$words">
        <xsl:apply-templates select="$words/node()">
          <xsl:with-param name="mw:quoting" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:when test="$target/@xreflabel"><xsl:value-of select="$target/@xreflabel"/></xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="$target" mode="xref-to">
          <xsl:with-param name="mw:quoting" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- What has no name of its own goes by the nearest thing around it that has. -->
  <xsl:template match="*" mode="xref-to">
    <xsl:choose>
      <xsl:when test="title or info/title"><xsl:call-template name="mw:quoted-title"/></xsl:when>
      <xsl:otherwise><xsl:apply-templates select="parent::*" mode="xref-to"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="refsynopsisdiv | refsect1 | refsect2 | refsect3 | refsection | section | simplesect
                       | sect1 | sect2 | sect3 | sect4 | sect5" mode="xref-to">
    <xsl:value-of select="mw:label(., 'section-called') || ' '"/>
    <xsl:call-template name="mw:quoted-title"/>
  </xsl:template>

  <xsl:template match="example[@mw-number] | figure[@mw-number] | table[@mw-number] | equation[@mw-number]" mode="xref-to">
    <xsl:value-of select="concat(mw:label(., local-name()), '&#160;', @mw-number, ', ')"/>
    <xsl:call-template name="mw:quoted-title"/>
  </xsl:template>

  <xsl:template match="refentry" mode="xref-to">
    <xsl:value-of select="concat('\fB', @mw-title, '\fP', ('(' || @mw-section || ')')[mw:is-on($refentry.xref.manvolnum)])"/>
  </xsl:template>

  <xsl:template match="varlistentry | glossentry" mode="xref-to">
    <xsl:apply-templates select="(term | glossterm)[1]/node()"/>
  </xsl:template>

  <xsl:template match="term | glossterm | bridgehead" mode="xref-to">
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="orderedlist/listitem | qandaentry" mode="xref-to">
    <xsl:value-of select="@mw-number"/>
  </xsl:template>

  <xsl:template match="step" mode="xref-to">
    <xsl:value-of select="mw:label(., 'step'), @mw-number"/>
  </xsl:template>

  <xsl:template match="co" mode="xref-to">
    <xsl:apply-templates select="."/>
  </xsl:template>

  <xsl:template match="biblioentry | bibliomixed" mode="xref-to">
    <xsl:value-of select="concat('[', (abbrev, @xml:id)[1], ']')"/>
  </xsl:template>

  <xsl:template name="mw:quoted-title">
    <xsl:value-of select="mw:label(., 'open-quote')"/>
    <xsl:if test="parent::refentry">\[upper]</xsl:if>
    <xsl:call-template name="mw:title-text"/>
    <xsl:if test="parent::refentry">\[/upper]</xsl:if>
    <xsl:value-of select="mw:label(., 'close-quote')"/>
  </xsl:template>

</xsl:stylesheet>
