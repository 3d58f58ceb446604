<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <xsl:template match="synopsis | funcsynopsisinfo | classsynopsisinfo">
    <pre class="{local-name()}"><xsl:call-template name="mw:content"/></pre>
  </xsl:template>

  <xsl:template name="mw:synopsis-parts">
    <xsl:param name="separator" as="xs:string" select="' '"/>
    <xsl:for-each select="node()[self::* or self::text()[normalize-space()]]">
      <xsl:if test="position() > 1">
        <xsl:value-of select="$separator"/>
      </xsl:if>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="cmdsynopsis">
    <div class="cmdsynopsis">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:synopsis-parts">
        <xsl:with-param name="separator" select="string((@sepchar, ' ')[1])"/>
      </xsl:call-template>
    </div>
  </xsl:template>

  <xsl:template match="cmdsynopsis/command[preceding-sibling::*[1][not(self::sbr or self::info)]]">
    <br/>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template match="arg | group">
    <!-- The alternatives of a group have its brackets, unless they ask for their own. -->
    <xsl:variable name="choice" as="xs:string" select="(@choice, parent::group ! 'plain', 'opt')[1]"/>
    <span class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:value-of select="if ($choice = 'req') then '{' else if ($choice = 'plain') then '' else '['"/>
      <xsl:choose>
        <xsl:when test="self::group">
          <xsl:call-template name="mw:synopsis-parts">
            <xsl:with-param name="separator" select="' | '"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates/></xsl:otherwise>
      </xsl:choose>
      <xsl:if test="@rep = 'repeat' and self::arg">...</xsl:if>
      <xsl:value-of select="if ($choice = 'req') then '}' else if ($choice = 'plain') then '' else ']'"/>
      <xsl:if test="@rep = 'repeat' and self::group">...</xsl:if>
    </span>
  </xsl:template>

  <xsl:template match="synopfragment">
    <div class="synopfragment">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:value-of select="'(' || count(preceding-sibling::synopfragment) + 1 || ') '"/>
      <xsl:call-template name="mw:synopsis-parts"/>
    </div>
  </xsl:template>

  <xsl:template match="synopfragmentref">
    <var class="synopfragmentref">
      <xsl:for-each select="key('id', @linkend)">
        <a href="#{@xml:id}"><xsl:value-of select="'(' || count(preceding-sibling::synopfragment) + 1 || ')'"/></a>
        <xsl:text>&#160;</xsl:text>
      </xsl:for-each>
      <xsl:apply-templates/>
    </var>
  </xsl:template>

  <xsl:template match="funcsynopsis">
    <div class="funcsynopsis"><xsl:call-template name="mw:content"/></div>
  </xsl:template>

  <xsl:template match="funcprototype">
    <xsl:variable name="ansi" as="xs:boolean"
        select="(mw:dbhtml(.., 'funcsynopsis-style'), $funcsynopsis.style)[1] = 'ansi'"/>
    <xsl:variable name="definition" as="element()?" select="funcdef[1]"/>
    <div class="funcprototype">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:apply-templates select="funcdef/preceding-sibling::modifier, funcdef"/>
      <xsl:text>(</xsl:text>
      <xsl:for-each select="paramdef | void | varargs | group">
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:apply-templates select="if (parameter and not($ansi)) then parameter else .">
          <xsl:with-param name="mw:quoted" select="parameter and not($ansi)" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:for-each>
      <xsl:text>)</xsl:text>
      <xsl:for-each select="funcdef/following-sibling::modifier">
        <xsl:text> </xsl:text>
        <xsl:apply-templates/>
      </xsl:for-each>
      <xsl:text>;</xsl:text>
      <xsl:for-each select="paramdef[parameter][not($ansi)]">
        <br/>
        <xsl:apply-templates select="."/>
        <xsl:text>;</xsl:text>
      </xsl:for-each>
    </div>
  </xsl:template>

  <xsl:template match="funcdef | paramdef">
    <span class="{local-name()}"><xsl:call-template name="mw:content"/></span>
  </xsl:template>

  <xsl:template match="funcparams">(<xsl:apply-templates/>)</xsl:template>
  <xsl:template match="void">void</xsl:template>
  <xsl:template match="varargs">...</xsl:template>

  <!-- Classes, in a notation close to Java's and C++'s. -->
  <xsl:template match="classsynopsis">
    <div class="classsynopsis">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:variable name="names" as="element()*" select="ooclass | oointerface | ooexception"/>
      <xsl:for-each select="$names">
        <xsl:value-of select="if (position() = 1) then ''
            else if (position() > 2 and name() = name(preceding-sibling::*[1])) then ', '
            else if (self::ooclass) then ' extends ' else if (self::oointerface) then ' implements ' else ' throws '"/>
        <xsl:apply-templates select="."/>
      </xsl:for-each>
      <xsl:text> {</xsl:text>
      <xsl:apply-templates select="* except $names"/>
      <xsl:text>}</xsl:text>
    </div>
  </xsl:template>

  <xsl:template match="ooclass | oointerface | ooexception | methodparam">
    <span class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:if test="@choice = 'opt'">[</xsl:if>
      <xsl:call-template name="mw:synopsis-parts"/>
      <xsl:if test="@rep = 'repeat'">...</xsl:if>
      <xsl:if test="@choice = 'opt'">]</xsl:if>
    </span>
  </xsl:template>

  <xsl:template match="fieldsynopsis">
    <div class="fieldsynopsis">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:synopsis-parts"/>
      <xsl:text>;</xsl:text>
    </div>
  </xsl:template>

  <xsl:template match="methodsynopsis | constructorsynopsis | destructorsynopsis">
    <xsl:variable name="parameters" as="element()*"
        select="methodparam | group | void[not(following-sibling::methodname)]"/>
    <div class="{local-name()}">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:separated">
        <xsl:with-param name="items" select="* except ($parameters, exceptionname)"/>
        <xsl:with-param name="separator" select="' '"/>
      </xsl:call-template>
      <xsl:text>(</xsl:text>
      <xsl:call-template name="mw:separated">
        <xsl:with-param name="items" select="$parameters"/>
      </xsl:call-template>
      <xsl:text>)</xsl:text>
      <xsl:if test="exceptionname"> throws </xsl:if>
      <xsl:call-template name="mw:separated">
        <xsl:with-param name="items" select="exceptionname"/>
      </xsl:call-template>
      <xsl:text>;</xsl:text>
    </div>
  </xsl:template>

  <xsl:template match="initializer">= <xsl:apply-templates/></xsl:template>
  <xsl:template match="funcprototype/modifier"><xsl:apply-templates/><xsl:text> </xsl:text></xsl:template>

  <!-- Grammars. -->
  <xsl:template match="productionset">
    <div class="productionset"><xsl:call-template name="mw:block-content"/></div>
  </xsl:template>

  <xsl:template match="production">
    <div class="production">
      <xsl:apply-templates select="@*" mode="mw:attributes"/>
      <xsl:call-template name="mw:synopsis-parts"/>
    </div>
  </xsl:template>

  <xsl:template match="productionrecap">
    <xsl:apply-templates select="key('id', @linkend)[self::production]">
      <xsl:with-param name="mw:quoted" select="true()" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="lhs"><xsl:apply-templates/> ::=</xsl:template>
  <xsl:template match="rhs"><xsl:if test="preceding-sibling::rhs">| </xsl:if><xsl:apply-templates/></xsl:template>

  <xsl:template match="nonterminal">
    <xsl:variable name="target" as="element()?" select="key('id', substring-after(@def, '#'))"/>
    <a class="nonterminal">
      <xsl:if test="$target">
        <xsl:attribute name="href" select="'#' || $target/@xml:id"/>
      </xsl:if>
      <xsl:apply-templates select="if (node()) then node() else $target/lhs/text()"/>
    </a>
  </xsl:template>

  <xsl:template match="constraint">
    <a class="constraint" href="#{@linkend}">
      <xsl:value-of select="key('id', @linkend) ! ('[' || mw:plain-heading(.) || ']')"/>
    </a>
  </xsl:template>

</xsl:stylesheet>
