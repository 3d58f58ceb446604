<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <!-- Most of a manual's elements are literals, so this template is kept as short as can be. -->
  <xsl:template match="literal">
    <code>
      <xsl:if test="@*"><xsl:apply-templates select="@*" mode="mw:attributes"/></xsl:if>
      <xsl:apply-templates/>
    </code>
  </xsl:template>

  <xsl:template match="code | command | option | filename | envar | function | parameter | varname | constant
      | type | classname | interfacename | exceptionname | methodname | modifier | returnvalue | symbol | token
      | property | package | systemitem | markup | errorcode | errorname | errortype | prompt | database">
    <code class="{local-name()}"><xsl:call-template name="mw:content"/></code>
  </xsl:template>

  <xsl:template match="emphasis">
    <xsl:choose>
      <xsl:when test="not(@*)"><em><xsl:apply-templates/></em></xsl:when>
      <xsl:otherwise>
        <xsl:element name="{
            if (@role = ('strong', 'bold') or (not(@role) and @remap = 'B')) then 'strong'
            else if (@role = 'underline') then 'u'
            else if (@role = ('strikethrough', 'line-through')) then 's'
            else if (@role = 'marked') then 'mark' else 'em'}">
          <xsl:call-template name="mw:content"/>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="replaceable">
    <var class="replaceable"><xsl:call-template name="mw:content"/></var>
  </xsl:template>

  <xsl:template match="userinput | keycap | keycode | keysym | mousebutton">
    <kbd class="{local-name()}">
      <xsl:call-template name="mw:content"/>
      <xsl:if test="not(node())">
        <xsl:value-of select="(@otherfunction, @function)[1] ! (upper-case(substring(., 1, 1)) || substring(., 2))"/>
      </xsl:if>
    </kbd>
  </xsl:template>

  <xsl:template match="computeroutput | errortext">
    <samp class="{local-name()}"><xsl:call-template name="mw:content"/></samp>
  </xsl:template>

  <xsl:template match="citetitle">
    <cite class="citetitle"><xsl:call-template name="mw:content"/></cite>
  </xsl:template>

  <xsl:template match="firstterm | glossterm | foreignphrase | wordasword | lineannotation | mathphrase | remark">
    <i class="{local-name()}"><xsl:call-template name="mw:content"/></i>
  </xsl:template>

  <xsl:template match="abbrev | acronym">
    <abbr class="{local-name()}"><xsl:call-template name="mw:content"/></abbr>
  </xsl:template>

  <xsl:template match="subscript"><sub><xsl:call-template name="mw:content"/></sub></xsl:template>
  <xsl:template match="superscript"><sup><xsl:call-template name="mw:content"/></sup></xsl:template>

  <xsl:template match="phrase | application | hardware | accel | label | inlineequation
      | guibutton | guiicon | guilabel | guimenu | guimenuitem | guisubmenu | shortcut">
    <span class="{local-name()}"><xsl:call-template name="mw:content"/></span>
  </xsl:template>

  <xsl:template match="quote">
    <xsl:variable name="nested" as="xs:boolean" select="count(ancestor::quote) mod 2 = 1"/>
    <span class="quote">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:value-of select="if ($nested) then '‘' else '“'"/>
      <xsl:apply-templates/>
      <xsl:value-of select="if ($nested) then '’' else '”'"/>
    </span>
  </xsl:template>

  <xsl:template match="optional">
    <span class="optional"><xsl:apply-templates select="@*" mode="mw:attributes"/>[<xsl:apply-templates/>]</span>
  </xsl:template>

  <xsl:template match="trademark">
    <span class="trademark">
      <xsl:call-template name="mw:content"/>
      <xsl:value-of select="if (@class = 'registered') then '®' else if (@class = 'copyright') then '©'
          else if (@class = 'service') then '℠' else '™'"/>
    </span>
  </xsl:template>

  <xsl:variable name="mw:tag-delimiters" as="map(xs:string, xs:string+)" select="map {
      'starttag': ('&lt;', '>'), 'endtag': ('&lt;/', '>'), 'emptytag': ('&lt;', '/>'),
      'genentity': ('&amp;', ';'), 'numcharref': ('&amp;#', ';'), 'paramentity': ('%', ';'),
      'pi': ('&lt;?', '>'), 'xmlpi': ('&lt;?', '?>'), 'comment': ('&lt;!--', '-->') }"/>

  <xsl:template match="tag">
    <code class="tag">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:value-of select="$mw:tag-delimiters(string(@class))[1]"/>
      <xsl:apply-templates/>
      <xsl:value-of select="$mw:tag-delimiters(string(@class))[2]"/>
    </code>
  </xsl:template>

  <xsl:template match="keycombo">
    <span class="keycombo">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:separated">
        <xsl:with-param name="separator" select="if (@action = 'seq') then ' ' else '+'"/>
      </xsl:call-template>
    </span>
  </xsl:template>

  <xsl:template match="menuchoice">
    <span class="menuchoice">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:separated">
        <xsl:with-param name="items" select="node()[not(self::shortcut)]"/>
        <xsl:with-param name="separator" select="'&#160;→ '"/>
      </xsl:call-template>
      <xsl:for-each select="shortcut"> (<xsl:apply-templates select="."/>)</xsl:for-each>
    </span>
  </xsl:template>

  <!-- For layers written for DocBook XSL. -->
  <xsl:template name="inline.charseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <span class="{local-name()}"><xsl:sequence select="$content"/></span>
  </xsl:template>

  <xsl:template name="inline.monoseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <code class="{local-name()}"><xsl:sequence select="$content"/></code>
  </xsl:template>

  <xsl:template name="inline.boldseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <strong class="{local-name()}"><xsl:sequence select="$content"/></strong>
  </xsl:template>

  <xsl:template name="inline.italicseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <em class="{local-name()}"><xsl:sequence select="$content"/></em>
  </xsl:template>

  <xsl:template name="inline.boldmonoseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <strong class="{local-name()}"><code><xsl:sequence select="$content"/></code></strong>
  </xsl:template>

  <xsl:template name="inline.italicmonoseq">
    <xsl:param name="content" as="item()*"><xsl:apply-templates/></xsl:param>
    <em class="{local-name()}"><code><xsl:sequence select="$content"/></code></em>
  </xsl:template>

</xsl:stylesheet>
