<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <!-- Further lines hang under the first argument, unless that would leave them too little room. -->
  <xsl:function name="mw:hanging-paragraph" as="xs:string">
    <xsl:param name="lead" as="xs:string"/>
    <xsl:variable name="width" as="xs:integer" select="string-length(normalize-space($lead)) + 1"/>
    <xsl:sequence select="concat('&#10;.HP ', if ($width le 40) then $width else 8, '&#10;')"/>
  </xsl:function>

  <xsl:template match="cmdsynopsis">
    <xsl:variable name="block" as="xs:boolean" select="not(parent::term or parent::title)"/>
    <xsl:if test="$block"><xsl:value-of select="mw:hanging-paragraph(string(command[1]))"/></xsl:if>
    <xsl:for-each select="node()[not(self::synopfragment or self::processing-instruction())]">
      <xsl:if test="position() gt 1"><xsl:value-of select="(../@sepchar, ' ')[1]"/></xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:apply-templates select="synopfragment"/>
    <xsl:if test="$block"><xsl:text>&#10;.PP&#10;</xsl:text></xsl:if>
  </xsl:template>

  <xsl:template match="arg | group">
    <xsl:variable name="choice" as="xs:string" select="string((@choice, 'opt')[1])"/>
    <xsl:if test="parent::arg and preceding-sibling::node()[1][self::arg | self::group]"><xsl:text> </xsl:text></xsl:if>
    <xsl:value-of select="if ($choice eq 'plain') then '' else if ($choice eq 'req') then '{' else '['"/>
    <xsl:choose>
      <xsl:when test="self::group">
        <xsl:for-each select="node()">
          <!-- Pages put an option's values in a group after its spellings, and expect no bar before it. -->
          <xsl:if test="position() gt 1 and not(self::sbr)">
            <xsl:value-of select="if (self::group) then ' ' else ' | '"/>
          </xsl:if>
          <xsl:apply-templates select="."/>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:text>\[nobreak]</xsl:text>
        <xsl:apply-templates/>
        <xsl:text>\[/nobreak]</xsl:text>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:if test="@rep = 'repeat'">...</xsl:if>
    <xsl:value-of select="if ($choice eq 'plain') then '' else if ($choice eq 'req') then '}' else ']'"/>
  </xsl:template>

  <xsl:template match="synopfragment">
    <xsl:value-of select="concat('&#10;.HP 4&#10;(', count(preceding-sibling::synopfragment) + 1, ')')"/>
    <xsl:for-each select="*">
      <xsl:text> </xsl:text>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="synopfragmentref">
    <xsl:value-of select="concat('(', count(mw:target(., @linkend)/preceding-sibling::synopfragment) + 1, ')&#160;\fI')"/>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="funcsynopsis">
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="funcsynopsisinfo">
    <xsl:value-of select="'&#10;.sp&#10;.nf&#10;' || mw:font($man.font.funcsynopsisinfo)"/>
    <xsl:apply-templates/>
    <xsl:text>\fP&#10;.fi&#10;.sp&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="funcprototype">
    <xsl:variable name="kr" as="xs:boolean" select="string($man.funcsynopsis.style) eq 'kr'"/>
    <xsl:variable name="font" as="xs:string" select="mw:font(substring($man.font.funcprototype, 1, 1))"/>
    <xsl:value-of select="mw:hanging-paragraph(string(funcdef[1])) || $font"/>
    <xsl:for-each select="funcdef/preceding-sibling::modifier">
      <xsl:apply-templates select="."/>
      <xsl:text> </xsl:text>
    </xsl:for-each>
    <xsl:apply-templates select="funcdef"/>
    <xsl:text>(</xsl:text>
    <xsl:for-each select="paramdef | void | varargs">
      <xsl:if test="position() gt 1">, </xsl:if>
      <xsl:apply-templates select="if ($kr and parameter) then parameter else ."/>
    </xsl:for-each>
    <xsl:text>)</xsl:text>
    <xsl:for-each select="funcdef/following-sibling::modifier">
      <xsl:text> </xsl:text>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:text>;\fP</xsl:text>
    <xsl:if test="$kr">
      <xsl:value-of select="'&#10;.sp' || $mw:indent"/>
      <xsl:for-each select="paramdef[parameter]">
        <xsl:value-of select="$font"/>
        <xsl:apply-templates select="."/>
        <xsl:text>;\fP&#10;.br&#10;</xsl:text>
      </xsl:for-each>
      <xsl:text>.RE</xsl:text>
    </xsl:if>
    <xsl:text>&#10;.PP&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="paramdef">
    <xsl:text>\[nobreak]</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>\[/nobreak]</xsl:text>
  </xsl:template>

  <xsl:template match="paramdef/parameter">
    <xsl:value-of select="if (contains($man.font.funcprototype, 'I')) then '\f[=I]' else mw:font($man.font.funcprototype)"/>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="funcparams">
    <xsl:text>(</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>)</xsl:text>
  </xsl:template>

  <xsl:template match="void">void</xsl:template>

  <xsl:template match="varargs">\&amp;...</xsl:template>

  <xsl:template match="production">
    <xsl:text>&#10;.HP 4&#10;</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>&#10;.PP&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="lhs | rhs | constraint">
    <xsl:value-of select="if (self::lhs) then '' else if (self::constraint) then ' '
                          else if (preceding-sibling::rhs) then ' | ' else ' ::= '"/>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="nonterminal">
    <xsl:call-template name="italic"/>
  </xsl:template>

  <!-- Classes and their members, in the notation that Java and C++ share. -->
  <xsl:template match="classsynopsis">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:for-each select="ooclass | oointerface | ooexception">
      <xsl:if test="position() gt 1">
        <xsl:value-of select="if (preceding-sibling::*[1][name() eq name(current())] and position() gt 2) then ', '
                              else if (self::oointerface) then ' implements '
                              else if (self::ooexception) then ' throws ' else ' extends '"/>
      </xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:value-of select="' {' || $mw:indent || '.ns&#10;'"/>
    <xsl:apply-templates select="* except (ooclass | oointerface | ooexception)"/>
    <xsl:text>&#10;.RE&#10;.ns&#10;}&#10;.sp&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="methodsynopsis | constructorsynopsis | destructorsynopsis">
    <xsl:text>&#10;.HP 8&#10;</xsl:text>
    <xsl:for-each select="modifier | type | void[following-sibling::methodname]">
      <xsl:apply-templates select="."/>
      <xsl:text> </xsl:text>
    </xsl:for-each>
    <xsl:text>\fB</xsl:text>
    <xsl:apply-templates select="methodname"/>
    <xsl:text>\fP(</xsl:text>
    <xsl:for-each select="methodparam | group/methodparam">
      <xsl:if test="position() gt 1">, </xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:text>)</xsl:text>
    <xsl:for-each select="exceptionname">
      <xsl:value-of select="if (position() eq 1) then ' throws ' else ', '"/>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:text>;&#10;.PP&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="fieldsynopsis | methodparam | ooclass | oointerface | ooexception | org">
    <xsl:if test="self::fieldsynopsis"><xsl:text>&#10;.sp&#10;</xsl:text></xsl:if>
    <xsl:for-each select="*">
      <xsl:if test="position() gt 1"><xsl:value-of select="if (self::initializer) then ' = ' else ' '"/></xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
    <xsl:if test="self::fieldsynopsis"><xsl:text>;&#10;</xsl:text></xsl:if>
  </xsl:template>

</xsl:stylesheet>
