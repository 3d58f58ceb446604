<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <xsl:variable name="mw:bold-literals" as="xs:boolean" select="mw:is-on($man.bold.literals)"/>

  <!-- The escape that opens the font which a parameter names. -->
  <xsl:function name="mw:font" as="xs:string">
    <xsl:param name="name" as="item()*"/>
    <xsl:sequence select="if (string($name) = ('B', 'I', 'BI')) then concat('\f[', $name, ']') else '\f[=R]'"/>
  </xsl:function>

  <xsl:template match="literal">
    <xsl:choose>
      <xsl:when test="$mw:bold-literals">
        <xsl:text>\fB</xsl:text>
        <xsl:apply-templates/>
        <xsl:text>\fP</xsl:text>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="emphasis">
    <xsl:choose>
      <xsl:when test="not(@*)">\fI</xsl:when>
      <!-- doclifter keeps the font of the roff that it read in `remap`. -->
      <xsl:when test="@role = ('strong', 'bold') or @remap = 'B'">\fB</xsl:when>
      <xsl:otherwise>\fI</xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="command | constant | envar | errorcode | function | markup | option | type | userinput">
    <xsl:text>\fB</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <!-- What the reader must fill in is never bold, as bold says "type this". -->
  <xsl:template match="parameter | replaceable | varname">
    <xsl:text>\f[=I]</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="abbrev | accel | acronym | application | artpagenums | authorinitials | bibliocoverage
      | biblioid | bibliomisc | bibliosource | citebiblioid | citetitle | city | classname | code | collab
      | computeroutput | confdates | confnum | confsponsor | conftitle | contractnum | contractsponsor
      | country | database | date | edition | errorname
      | errortext | errortype | exceptionname | fax | filename | firstname | firstterm | foreignphrase | funcdef
      | givenname | glossterm | guibutton | guiicon | guilabel | guimenu | guimenuitem | guisubmenu | hardware
      | holder | honorific | initializer | inlineequation | interfacename | issuenum
      | jobtitle | keycode | keysym | lineage | lineannotation | mathphrase | member
      | methodname | modifier | mousebutton | msgaud | msglevel | msgorig | msgtext | orgdiv | orgname | otheraddr
      | othername | package | pagenums | phone | phrase | pob | postcode | productnumber | prompt
      | property | pubdate | publishername | refentrytitle | releaseinfo | returnvalue | revdescription | revnumber
      | revremark | seg | seriesvolnums | shortaffil | shortcut | state | street | surname | symbol | systemitem
      | termdef | textobject | token | uri | volumenum | wordasword | year">
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="citerefentry">
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="citerefentry/refentrytitle">
    <xsl:text>\fB</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="manvolnum">
    <xsl:if test="node()">
      <xsl:text>(</xsl:text>
      <xsl:apply-templates/>
      <xsl:text>)</xsl:text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="quote">
    <xsl:variable name="kind" as="xs:string"
        select="if (@role = 'single' or count(ancestor::quote) mod 2) then 'inner-quote' else 'quote'"/>
    <xsl:value-of select="mw:label(., 'open-' || $kind)"/>
    <xsl:apply-templates/>
    <xsl:value-of select="mw:label(., 'close-' || $kind)"/>
  </xsl:template>

  <xsl:template match="optional | citation">
    <xsl:text>[</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>]</xsl:text>
  </xsl:template>

  <xsl:template match="email">
    <xsl:text>&lt;</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>&gt;</xsl:text>
  </xsl:template>

  <!-- A terminal cannot raise or lower text, and 2 to the 32 must not read as 232. -->
  <xsl:template match="superscript | subscript">
    <xsl:variable name="grouped" as="xs:boolean" select="contains(., ' ')"/>
    <xsl:value-of select="if (self::subscript) then '_' else if (. = ('st', 'nd', 'rd', 'th', '®', '™')) then '' else '^'"/>
    <xsl:if test="$grouped">(</xsl:if>
    <xsl:apply-templates/>
    <xsl:if test="$grouped">)</xsl:if>
  </xsl:template>

  <xsl:template match="trademark | productname">
    <xsl:apply-templates/>
    <xsl:if test="self::trademark or @class">
      <xsl:value-of select="(map { 'registered': '®', 'copyright': '©', 'service': '℠' }(string(@class)), '™')[1]"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="keycap">
    <xsl:apply-templates/>
    <xsl:if test="not(node())">
      <xsl:value-of select="upper-case(substring(@function, 1, 1)) || substring(@function, 2)"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="keycombo">
    <xsl:for-each select="*">
      <xsl:if test="position() gt 1"><xsl:value-of select="if (../@action = 'seq') then ' ' else '+'"/></xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="menuchoice">
    <xsl:for-each select="* except shortcut">
      <xsl:if test="position() gt 1"> → </xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:for-each select="shortcut">
      <xsl:text> (</xsl:text>
      <xsl:apply-templates select="."/>
      <xsl:text>)</xsl:text>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="tag">
    <xsl:variable name="marks" as="xs:string*" select="map {
        'starttag': ('&lt;', '&gt;'), 'endtag': ('&lt;/', '&gt;'), 'emptytag': ('&lt;', '/&gt;'),
        'genentity': ('&amp;', ';'), 'numcharref': ('&amp;#', ';'), 'paramentity': ('%', ';'),
        'pi': ('&lt;?', '&gt;'), 'xmlpi': ('&lt;?', '?&gt;'),
        'comment': ('&lt;!--', '--&gt;'), 'sgmlcomment': ('&lt;!--', '--&gt;') }(string(@class))"/>
    <xsl:value-of select="$marks[1]"/>
    <xsl:apply-templates/>
    <xsl:value-of select="$marks[2]"/>
  </xsl:template>

</xsl:stylesheet>
