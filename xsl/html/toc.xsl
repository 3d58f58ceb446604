<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <xsl:variable name="mw:toc-rules" as="xs:string*" select="tokenize($generate.toc)"/>
  <xsl:variable name="mw:toc-section-depth" as="xs:double" select="number($toc.section.depth)"/>
  <xsl:variable name="mw:toc-max-depth" as="xs:double" select="number($toc.max.depth)"/>

  <!-- What generate.toc asks of an element: toc, title, figure… -->
  <xsl:function name="mw:toc-parts" as="xs:string*">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="path" as="xs:string"
        select="'/' || string-join($element/ancestor-or-self::* ! local-name(), '/')"/>
    <xsl:variable name="matching" as="xs:string*" select="$mw:toc-rules[position() mod 2 = 1]
        [if (starts-with(., '/')) then . = $path else ends-with($path, '/' || .)]"/>
    <xsl:for-each select="$matching[string-length() = max($matching ! string-length())][1]">
      <xsl:sequence select="tokenize($mw:toc-rules[index-of($mw:toc-rules, current())[. mod 2 = 1][1] + 1], ',')"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="mw:toc-entries" as="element()*">
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="$parent/(if (self::qandaset or self::qandadiv) then (qandadiv | qandaentry)
        else *[@mw-toc-depth][number(@mw-toc-depth) le $mw:toc-section-depth])"/>
  </xsl:function>

  <!-- The contents of a document in one file. Two or three headings need none. -->
  <xsl:template name="mw:contents-beside">
    <xsl:variable name="entries" as="element()*" select="mw:toc-entries(.)"/>
    <xsl:if test="mw:toc-parts(.) = 'toc' and count($entries) > (if (self::refentry) then 3 else 0)">
      <nav class="side toc" aria-label="{mw:word('contents', .)}">
        <details open="">
          <summary><xsl:value-of select="mw:word('contents', .)"/></summary>
          <xsl:call-template name="mw:toc-list"/>
        </details>
      </nav>
    </xsl:if>
  </xsl:template>

  <!-- The whole document beside one chunk, unfolded on the way to that chunk. -->
  <xsl:template name="mw:chunks-beside">
    <xsl:param name="top" as="element()" required="yes"/>
    <xsl:variable name="here" as="element()" select="."/>
    <xsl:for-each select="$top[mw:toc-parts(.) = 'toc'][not(. is $here)]">
      <nav class="side" aria-label="{mw:plain-heading(.)}">
        <details open="">
          <summary><xsl:value-of select="mw:word('contents', .)"/></summary>
          <a class="top" href="#{@xml:id}"><xsl:value-of select="mw:plain-heading(.)"/></a>
          <xsl:call-template name="mw:toc-list">
            <xsl:with-param name="here" select="$here"/>
          </xsl:call-template>
        </details>
      </nav>
    </xsl:for-each>
  </xsl:template>

  <!-- The contents and the lists of figures and the like, at the start of a division. -->
  <xsl:template name="mw:contents-within">
    <xsl:variable name="owner" as="element()" select="."/>
    <xsl:variable name="parts" as="xs:string*" select="mw:toc-parts(.)"/>
    <xsl:variable name="stands-beside" as="xs:boolean" select="@mw-chunk and not(@mw-up)"/>
    <xsl:if test="$parts = 'toc' and not($stands-beside) and mw:toc-entries(.)">
      <div class="toc">
        <xsl:if test="$parts = 'title'">
          <div class="title"><xsl:value-of select="mw:word('contents', .)"/></div>
        </xsl:if>
        <xsl:call-template name="mw:toc-list"/>
      </div>
    </xsl:if>
    <xsl:for-each select="$parts[. = ('figure', 'table', 'example', 'equation', 'procedure')]">
      <xsl:variable name="objects" as="element()*" select="key('mw:formal-objects', ., $owner)"/>
      <xsl:if test="$objects">
        <div class="list-of-titles list-of-{.}s">
          <div class="title"><xsl:value-of select="mw:word('list-of-' || . || 's', $owner)"/></div>
          <ul>
            <xsl:for-each select="$objects">
              <li><xsl:call-template name="mw:toc-link"/></li>
            </xsl:for-each>
          </ul>
        </div>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:key name="mw:formal-objects" use="local-name()"
      match="figure[@mw-label] | table[@mw-label] | example[@mw-label] | equation[@mw-label] | procedure[@mw-label]"/>

  <xsl:template name="mw:toc-list">
    <xsl:param name="depth" as="xs:integer" select="1"/>
    <xsl:param name="here" as="element()?"/>
    <xsl:variable name="entries" as="element()*" select="mw:toc-entries(.)"/>
    <xsl:if test="$entries and not($depth > $mw:toc-max-depth)">
      <ul>
        <xsl:for-each select="$entries">
          <li>
            <xsl:call-template name="mw:toc-link">
              <xsl:with-param name="current" select="exists(. intersect $here)"/>
            </xsl:call-template>
            <!-- A page's own sections are listed only beside that page. -->
            <xsl:if test="if ($here) then exists($here/ancestor-or-self::*[. is current()]) else not(self::refentry)">
              <xsl:call-template name="mw:toc-list">
                <xsl:with-param name="depth" select="$depth + 1"/>
                <xsl:with-param name="here" select="$here"/>
              </xsl:call-template>
            </xsl:if>
            <xsl:if test="self::refentry and not($here)">
              <span class="refpurpose">
                <xsl:value-of select="refnamediv[1]/refpurpose ! (' — ' || mw:plain-text(.))"/>
              </span>
            </xsl:if>
          </li>
        </xsl:for-each>
      </ul>
    </xsl:if>
  </xsl:template>

  <xsl:template name="mw:toc-link">
    <xsl:param name="current" as="xs:boolean" select="false()"/>
    <xsl:if test="@mw-label and not(mw:is-on($autotoc.label.in.hyperlink))">
      <xsl:value-of select="@mw-label || '. '"/>
    </xsl:if>
    <a href="#{@xml:id}">
      <xsl:if test="$current">
        <xsl:attribute name="aria-current" select="'page'"/>
      </xsl:if>
      <xsl:if test="@mw-label and mw:is-on($autotoc.label.in.hyperlink)">
        <xsl:value-of select="@mw-label || '. '"/>
      </xsl:if>
      <xsl:call-template name="mw:quote-title">
        <xsl:with-param name="short" select="true()"/>
      </xsl:call-template>
    </a>
  </xsl:template>

</xsl:stylesheet>
