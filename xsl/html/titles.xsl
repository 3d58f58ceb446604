<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <xsl:function name="mw:title" as="element()?">
    <xsl:param name="owner" as="element()?"/>
    <xsl:sequence select="$owner ! (if (title) then title[1] else if (info/title) then info[1]/title[1] else self::table/caption[1])"/>
  </xsl:function>

  <xsl:function name="mw:plain-text" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="normalize-space(if ($element/*)
        then string-join($element//text()[not(ancestor::indexterm or ancestor::footnote)]) else $element)"/>
  </xsl:function>

  <!-- "Chapter 2", "Figure 2.1"; for a section just "2.1". -->
  <xsl:function name="mw:numbered-name" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:for-each select="$element[@mw-label]">
      <xsl:sequence select="if (local-name() = ('part', 'chapter', 'appendix', 'figure', 'table', 'example',
          'equation', 'procedure')) then mw:word(local-name(), .) || '&#160;' || @mw-label else string(@mw-label)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The title of an element that has none in the source. -->
  <xsl:function name="mw:implied-title" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:for-each select="$element">
      <xsl:sequence select="
          if (self::refentry) then mw:page-name(.)
          else if (self::refnamediv) then string((@xreflabel, mw:page-heading('name', .))[1])
          else if (self::refsynopsisdiv) then mw:page-heading('synopsis', .)
          else if (self::indexdiv) then mw:word('symbols', .)
          else if (self::setindex) then mw:word('index', .)
          else if (local-name() = ('preface', 'dedication', 'acknowledgements', 'colophon', 'glossary',
              'bibliography', 'index', 'abstract', 'note', 'tip', 'important', 'warning', 'caution', 'danger'))
            then mw:word(local-name(), .)
          else string(@mw-name)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- In capitals if the man page's own headings are. -->
  <xsl:function name="mw:page-heading" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="section" as="element()"/>
    <xsl:variable name="sample" as="xs:string" select="string($section/following-sibling::*[title][1]/title[1])"/>
    <xsl:sequence select="if ($sample eq upper-case($sample)) then upper-case(mw:word($key, $section))
        else mw:word($key, $section)"/>
  </xsl:function>

  <xsl:function name="mw:plain-heading" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="title" as="xs:string?" select="mw:title($element[not(self::refentry)]) ! mw:plain-text(.)"/>
    <xsl:sequence select="string-join((mw:numbered-name($element), ($title[.], mw:implied-title($element)[.])[1]), '. ')"/>
  </xsl:function>

  <!-- The context element's title, to be shown somewhere else. -->
  <xsl:template name="mw:quote-title">
    <xsl:param name="short" as="xs:boolean" select="false()"/>
    <xsl:variable name="title" as="element()?" select="
        if (self::refentry) then ()
        else if ($short and (titleabbrev or info/titleabbrev)) then (titleabbrev, info/titleabbrev)[1]
        else if (mw:title(.)) then mw:title(.)
        else (self::bridgehead, self::term, self::glossterm, self::refname, self::varlistentry/term,
          self::glossentry/glossterm, (self::question, self::qandaentry/question)/(para | simpara))[1]"/>
    <xsl:choose>
      <xsl:when test="$title">
        <xsl:apply-templates select="$title/node()">
          <xsl:with-param name="mw:quoted" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="(mw:implied-title(.)[.], @xml:id)[1]"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The heading of the context division. -->
  <xsl:template name="mw:heading">
    <xsl:variable name="title" as="element()?" select="mw:title(.)"/>
    <xsl:choose>
      <xsl:when test="$title"><xsl:apply-templates select="$title"/></xsl:when>
      <xsl:when test="mw:plain-heading(.)">
        <xsl:element name="h{@mw-rank}">
          <xsl:attribute name="mw-permalink" select="''"/>
          <xsl:value-of select="mw:plain-heading(.)"/>
        </xsl:element>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="title">
    <xsl:variable name="owner" as="element()" select="if (parent::info) then ../.. else .."/>
    <xsl:variable name="rank" as="attribute()?" select="$owner/@mw-rank"/>
    <xsl:element name="{if ($rank) then 'h' || $rank else 'div'}">
      <xsl:attribute name="class" select="'title'"/>
      <xsl:if test="$rank"><xsl:attribute name="mw-permalink" select="''"/></xsl:if>
      <xsl:if test="@*"><xsl:apply-templates select="@*" mode="mw:attributes"/></xsl:if>
      <xsl:if test="$owner/@mw-label and not($owner/self::step)">
        <span class="label"><xsl:value-of select="mw:numbered-name($owner) || '. '"/></span>
      </xsl:if>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="subtitle">
    <div class="subtitle"><xsl:call-template name="mw:content"/></div>
  </xsl:template>

  <xsl:template match="titleabbrev"/>

  <xsl:template match="bridgehead">
    <xsl:variable name="level" as="xs:string" select="substring-after(@renderas, 'sect')"/>
    <xsl:element name="h{if ($level = ('1', '2', '3', '4', '5')) then xs:integer($level) + 1 else @mw-rank}">
      <xsl:attribute name="class" select="'bridgehead'"/>
      <xsl:attribute name="mw-permalink" select="''"/>
      <xsl:call-template name="mw:content"/>
    </xsl:element>
  </xsl:template>

</xsl:stylesheet>
