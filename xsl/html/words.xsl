<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all"
    xpath-default-namespace="http://docbook.org/ns/docbook">

  <!-- A generated word in the language of a node: one that man pages have too, or one of those below. -->
  <xsl:function name="mw:word" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="node" as="node()"/>
    <xsl:variable name="english" as="xs:string?" select="$mw:html-english($key)"/>
    <xsl:sequence select="if (empty($english)) then mw:label($node, $key)
        else (mw:html-words(substring(mw:language-of($node), 1, 2)) ! .($key), $english)[1]"/>
  </xsl:function>

  <xsl:function name="mw:language-of" as="xs:string">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="string(($l10n.gentext.language[.], $node/ancestor-or-self::*[@xml:lang][1]/@xml:lang,
        $l10n.gentext.default.language)[1])"/>
  </xsl:function>

  <xsl:variable name="mw:html-english" as="map(*)" select="map {
      'search': 'Search', 'no-results': 'Nothing found', 'section': 'Section', 'danger': 'Danger',
      'symbols': 'Symbols', 'dedication': 'Dedication', 'acknowledgements': 'Acknowledgements',
      'colophon': 'Colophon', 'revision-history': 'Revision History', 'question': 'Q:', 'answer': 'A:',
      'list-of-figures': 'List of Figures', 'list-of-tables': 'List of Tables',
      'list-of-examples': 'List of Examples', 'list-of-equations': 'List of Equations',
      'list-of-procedures': 'List of Procedures' }"/>

  <xsl:function name="mw:html-words" as="map(*)?">
    <xsl:param name="language" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="$language eq 'de'">
        <xsl:sequence select="map {
            'search': 'Suchen', 'no-results': 'Nichts gefunden', 'section': 'Abschnitt', 'danger': 'Gefahr',
            'symbols': 'Symbole', 'dedication': 'Widmung', 'acknowledgements': 'Danksagung',
            'colophon': 'Kolophon', 'revision-history': 'Versionsgeschichte', 'question': 'F:', 'answer': 'A:',
            'list-of-figures': 'Abbildungen', 'list-of-tables': 'Tabellen', 'list-of-examples': 'Beispiele',
            'list-of-equations': 'Gleichungen', 'list-of-procedures': 'Anleitungen' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'es'">
        <xsl:sequence select="map {
            'search': 'Buscar', 'no-results': 'Sin resultados', 'section': 'Sección', 'danger': 'Peligro',
            'symbols': 'Símbolos', 'dedication': 'Dedicatoria', 'acknowledgements': 'Agradecimientos',
            'colophon': 'Colofón', 'revision-history': 'Historial de revisiones', 'question': 'P:', 'answer': 'R:',
            'list-of-figures': 'Figuras', 'list-of-tables': 'Tablas', 'list-of-examples': 'Ejemplos',
            'list-of-equations': 'Ecuaciones', 'list-of-procedures': 'Procedimientos' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'fr'">
        <xsl:sequence select="map {
            'search': 'Rechercher', 'no-results': 'Aucun résultat', 'section': 'Section', 'danger': 'Danger',
            'symbols': 'Symboles', 'dedication': 'Dédicace', 'acknowledgements': 'Remerciements',
            'colophon': 'Colophon', 'revision-history': 'Historique des versions', 'question': 'Q :', 'answer': 'R :',
            'list-of-figures': 'Figures', 'list-of-tables': 'Tableaux', 'list-of-examples': 'Exemples',
            'list-of-equations': 'Équations', 'list-of-procedures': 'Procédures' }"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

</xsl:stylesheet>
