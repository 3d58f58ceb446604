<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:mw="urn:manwright" xpath-default-namespace="http://docbook.org/ns/docbook"
    exclude-result-prefixes="#all">

  <xsl:template match="variablelist | itemizedlist | orderedlist | procedure | substeps | stepalternatives
                       | glosslist | glossary | glossdiv | qandaset | qandadiv">
    <xsl:call-template name="mw:block-title"/>
    <xsl:apply-templates/>
    <xsl:text>&#10;.sp&#10;</xsl:text>
  </xsl:template>

  <xsl:variable name="mw:term-separator" as="xs:string"
      select="$variablelist.term.separator || (if (mw:is-on($variablelist.term.break.after)) then '\[br]' else '')"/>

  <xsl:template match="varlistentry">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:apply-templates select="term"/>
    <xsl:sequence select="$mw:indent"/>
    <xsl:apply-templates select="node()[not(self::term)]"/>
    <xsl:text>&#10;.RE&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="term">
    <xsl:apply-templates/>
    <xsl:if test="@mw-not-last"><xsl:value-of select="$mw:term-separator"/></xsl:if>
  </xsl:template>

  <xsl:template match="listitem">
    <xsl:choose>
      <xsl:when test="parent::varlistentry"><xsl:apply-templates/></xsl:when>
      <xsl:when test="parent::orderedlist"><xsl:call-template name="mw:numbered-item"/></xsl:when>
      <xsl:otherwise><xsl:call-template name="mw:bulleted-item"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="step">
    <xsl:choose>
      <xsl:when test="parent::stepalternatives or (parent::procedure and not(../step[2]))">
        <xsl:call-template name="mw:bulleted-item"/>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="mw:numbered-item"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="mw:bulleted-item">
    <xsl:call-template name="mw:item">
      <xsl:with-param name="mark" select="if (../@mark = ('none', 'no-bullet', 'unstyled')) then '' else '\(bu'"/>
      <xsl:with-param name="width" select="max(($mw:indent-width, 2))"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="mw:numbered-item">
    <xsl:variable name="number" as="xs:string" select="string(@mw-number)"/>
    <xsl:variable name="digits" as="xs:integer" select="xs:integer(../@mw-digits)"/>
    <xsl:call-template name="mw:item">
      <xsl:with-param name="mark" select="substring('               ', 1, $digits - string-length($number)) || $number || '.'"/>
      <xsl:with-param name="width" select="$digits + 2"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="mw:item">
    <xsl:param name="mark" as="xs:string" required="yes"/>
    <xsl:param name="width" as="xs:integer" required="yes"/>
    <xsl:sequence select="concat('&#10;.IP &quot;', $mark, '&quot; ', $width, '&#10;.RS ', $width, '&#10;')"/>
    <xsl:if test="self::step"><xsl:call-template name="mw:block-title"/></xsl:if>
    <xsl:apply-templates/>
    <xsl:text>&#10;.RE&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="qandaentry">
    <xsl:call-template name="mw:numbered-item"/>
  </xsl:template>

  <xsl:template match="question">
    <xsl:text>\fI</xsl:text>
    <xsl:apply-templates/>
    <xsl:text>\fP</xsl:text>
  </xsl:template>

  <xsl:template match="answer">
    <xsl:text>&#10;.sp&#10;</xsl:text>
    <xsl:apply-templates/>
  </xsl:template>

  <xsl:template match="label">
    <xsl:apply-templates/>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="simplelist">
    <xsl:choose>
      <xsl:when test="@type = 'inline'">
        <xsl:for-each select="node()">
          <xsl:if test="position() gt 1">, </xsl:if>
          <xsl:apply-templates select="."/>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:value-of select="$mw:indent"/>
        <xsl:for-each select="node()">
          <xsl:apply-templates select="."/>
          <xsl:text>&#10;.br&#10;</xsl:text>
        </xsl:for-each>
        <xsl:text>.RE&#10;</xsl:text>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
