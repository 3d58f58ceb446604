<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <!-- Whether it is a link depends on the other pages, so the site decides. -->
  <xsl:template match="citerefentry">
    <span class="citerefentry" mw-page="{@mw-page}" mw-section="{@mw-section}">
      <xsl:if test="@xml:id"><xsl:apply-templates select="@xml:id" mode="mw:attributes"/></xsl:if>
      <xsl:apply-templates/>
    </span>
  </xsl:template>

  <xsl:template match="citerefentry/refentrytitle">
    <xsl:choose>
      <xsl:when test="*"><xsl:apply-templates/></xsl:when>
      <xsl:otherwise><xsl:value-of select="normalize-space()"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="anchor | indexterm" name="anchor">
    <xsl:param name="node" as="element()" select="."/>
    <xsl:param name="conditional" as="item()*"/>
    <xsl:param name="mw:quoted" as="xs:boolean" tunnel="yes" select="false()"/>
    <xsl:if test="$node/@xml:id and not($mw:quoted)">
      <span id="{$node/@xml:id}"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="link | xref | olink | biblioref">
    <xsl:variable name="target" as="element()?" select="@linkend ! key('id', .)"/>
    <xsl:element name="{if ($target or @mw-url) then 'a' else 'span'}">
      <xsl:attribute name="class" select="local-name()"/>
      <xsl:if test="$target">
        <xsl:attribute name="href" select="'#' || @linkend"/>
      </xsl:if>
      <xsl:copy-of select="@mw-url"/>
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:choose>
        <xsl:when test="* or normalize-space()"><xsl:apply-templates/></xsl:when>
        <xsl:when test="$target">
          <xsl:call-template name="mw:reference-text">
            <xsl:with-param name="target" select="$target"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="@linkend">[<xsl:value-of select="@linkend"/>]</xsl:when>
        <xsl:otherwise><xsl:value-of select="@*:href, @targetdoc, @targetptr"/></xsl:otherwise>
      </xsl:choose>
    </xsl:element>
  </xsl:template>

  <xsl:template match="email | uri">
    <xsl:element name="{if (@mw-url) then 'a' else 'code'}">
      <xsl:attribute name="class" select="local-name()"/>
      <xsl:copy-of select="@mw-url"/>
      <xsl:call-template name="mw:content"/>
    </xsl:element>
  </xsl:template>

  <!-- The text of a cross-reference that has none of its own. -->
  <xsl:template name="mw:reference-text">
    <xsl:param name="target" as="element()" required="yes"/>
    <xsl:param name="mw:quoted" as="xs:boolean" tunnel="yes" select="false()"/>
    <xsl:variable name="style" as="xs:string" select="string(@xrefstyle)"/>
    <xsl:variable name="endterm" as="element()?" select="@endterm ! key('id', .)"/>
    <xsl:variable name="named" as="element()" select="mw:named-element($target)"/>
    <xsl:choose>
      <xsl:when test="$target/@xreflabel and not($endterm or $style)">
        <xsl:value-of select="$target/@xreflabel"/>
      </xsl:when>
      <!-- Titles may refer to each other, so a quoted title quotes no further. -->
      <xsl:when test="$mw:quoted">
        <xsl:value-of select="($endterm ! mw:plain-text(.), mw:plain-heading($named)[.], @linkend)[1]"/>
      </xsl:when>
      <xsl:when test="$endterm">
        <xsl:apply-templates select="$endterm/node()">
          <xsl:with-param name="mw:quoted" select="true()" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:when test="$named/(self::biblioentry or self::bibliomixed)">
        <xsl:value-of select="'[' || ($named/abbrev, $named/@xml:id)[1] || ']'"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:analyze-string select="mw:reference-pattern($named, $style)" regex="%[tn]">
          <xsl:matching-substring>
            <xsl:choose>
              <xsl:when test=". = '%n'"><xsl:value-of select="$named/@mw-label"/></xsl:when>
              <xsl:otherwise>
                <xsl:for-each select="$named"><xsl:call-template name="mw:quote-title"/></xsl:for-each>
              </xsl:otherwise>
            </xsl:choose>
          </xsl:matching-substring>
          <xsl:non-matching-substring><xsl:value-of select="."/></xsl:non-matching-substring>
        </xsl:analyze-string>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The element whose title or number stands for a target: itself, or the nearest one around it. -->
  <xsl:function name="mw:named-element" as="element()">
    <xsl:param name="target" as="element()"/>
    <xsl:sequence select="$target/ancestor-or-self::*[not(self::info)][@mw-rank or not(parent::*) or title or info/title
        or (@mw-label and (. is $target or self::qandaentry))
        or local-name() = ('term', 'varlistentry', 'glossentry', 'biblioentry', 'bibliomixed', 'refname')][1]"/>
  </xsl:function>

  <!-- In DocBook's notation: %n is the number and %t the title. -->
  <xsl:function name="mw:reference-pattern" as="xs:string">
    <xsl:param name="target" as="element()"/>
    <xsl:param name="style" as="xs:string"/>
    <xsl:variable name="kind" as="xs:string" select="local-name($target)"/>
    <xsl:variable name="name" as="xs:string?" select="
        if (starts-with($kind, 'sect')) then mw:word('section', $target)
        else if ($kind = ('part', 'chapter', 'appendix', 'figure', 'table', 'example', 'equation', 'procedure', 'step'))
        then mw:word($kind, $target) else ()"/>
    <xsl:variable name="label" as="xs:string?" select="$target/@mw-label ! string-join(($name, '%n'), '&#160;')"/>
    <xsl:variable name="titled" as="xs:boolean" select="mw:title($target) or not($label)"/>
    <xsl:variable name="quoted" as="xs:string" select="'“%t”'"/>
    <xsl:variable name="wanted" as="xs:string*" select="tokenize(substring-after($style, 'select:'))"/>
    <xsl:variable name="selected" as="xs:string*" select="
        (if ($wanted = 'label') then $label else if ($wanted = 'labelname') then $name
         else '%n'[$wanted = 'labelnumber' and $label]),
        (if ($wanted = 'title') then '%t' else $quoted[$wanted = 'quotedtitle'])"/>
    <xsl:sequence select="
        if (starts-with($style, 'template:')) then substring-after($style, 'template:')
        else if (exists($selected)) then string-join($selected, ': ')
        else if (not($label)) then '%t'
        else if (not($titled)) then $label
        else $label || ', ' || (if ($kind = ('part', 'chapter', 'appendix')) then '%t' else $quoted)"/>
  </xsl:function>

</xsl:stylesheet>
