<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mw="urn:manwright" exclude-result-prefixes="#all">

  <!-- The words that the stylesheets generate, for a language tag in lower case. -->
  <xsl:function name="mw:translations" as="map(*)?">
    <xsl:param name="language" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="$language eq 'en'">
        <xsl:sequence select="map {
          'name': 'Name', 'synopsis': 'Synopsis', 'author': 'Author', 'authors': 'Authors',
          'editor': 'Editor', 'translator': 'Translator', 'copyright': 'Copyright', 'notes': 'Notes',
          'note': 'Note', 'tip': 'Tip', 'important': 'Important', 'warning': 'Warning',
          'caution': 'Caution', 'example': 'Example', 'table': 'Table', 'figure': 'Figure',
          'equation': 'Equation', 'procedure': 'Procedure', 'step': 'Step',
          'section-called': 'the section called', 'see': 'See', 'see-also': 'See also',
          'chapter': 'Chapter', 'appendix': 'Appendix', 'part': 'Part', 'contents': 'Table of Contents',
          'index': 'Index', 'glossary': 'Glossary', 'bibliography': 'Bibliography', 'preface': 'Preface',
          'abstract': 'Abstract', 'previous': 'Previous', 'next': 'Next', 'up': 'Up', 'home': 'Home',
          'open-quote': '“', 'close-quote': '”', 'open-inner-quote': '‘', 'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'cs'">
        <xsl:sequence select="map {
          'name': 'Jméno', 'synopsis': 'Přehled', 'author': 'Autor', 'authors': 'Autoři',
          'editor': 'Editor', 'translator': 'Překladatel', 'copyright': 'Copyright', 'notes': 'Poznámky',
          'note': 'Poznámka', 'tip': 'Tip', 'important': 'Důležité', 'warning': 'Varování',
          'caution': 'Výstraha', 'example': 'Příklad', 'table': 'Tabulka', 'figure': 'Obrázek',
          'equation': 'Rovnice', 'procedure': 'Postup', 'step': 'Krok', 'section-called': 'oddíl',
          'see': 'Viz', 'see-also': 'Viz též', 'chapter': 'Kapitola', 'appendix': 'Příloha', 'part': 'Část',
          'contents': 'Obsah', 'index': 'Rejstřík', 'glossary': 'Slovník', 'bibliography': 'Literatura',
          'preface': 'Předmluva', 'abstract': 'Abstrakt', 'previous': 'Předchozí', 'next': 'Další',
          'up': 'Nahoru', 'home': 'Domů', 'open-quote': '„', 'close-quote': '“', 'open-inner-quote': '‚',
          'close-inner-quote': '‘' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'da'">
        <xsl:sequence select="map {
          'name': 'Navn', 'synopsis': 'Synopsis', 'author': 'Forfatter', 'authors': 'Forfattere',
          'editor': 'Redaktør', 'translator': 'Oversætter', 'copyright': 'Ophavsret', 'notes': 'Noter',
          'note': 'Bemærk', 'tip': 'Tip', 'important': 'Vigtigt', 'warning': 'Advarsel',
          'caution': 'Pas på', 'example': 'Eksempel', 'table': 'Tabel', 'figure': 'Figur',
          'equation': 'Ligning', 'procedure': 'Procedure', 'step': 'Trin', 'section-called': 'afsnittet',
          'see': 'Se', 'see-also': 'Se også', 'chapter': 'Kapitel', 'appendix': 'Appendiks', 'part': 'Del',
          'contents': 'Indhold', 'index': 'Stikordsregister', 'glossary': 'Ordliste',
          'bibliography': 'Litteratur', 'preface': 'Forord', 'abstract': 'Resumé', 'previous': 'Forrige',
          'next': 'Næste', 'up': 'Op', 'home': 'Hjem', 'open-quote': '»', 'close-quote': '«',
          'open-inner-quote': '›', 'close-inner-quote': '‹' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'de'">
        <xsl:sequence select="map {
          'name': 'Name', 'synopsis': 'Übersicht', 'author': 'Autor', 'authors': 'Autoren',
          'editor': 'Herausgeber', 'translator': 'Übersetzer', 'copyright': 'Copyright',
          'notes': 'Anmerkungen', 'note': 'Anmerkung', 'tip': 'Tipp', 'important': 'Wichtig',
          'warning': 'Warnung', 'caution': 'Achtung', 'example': 'Beispiel', 'table': 'Tabelle',
          'figure': 'Abbildung', 'equation': 'Gleichung', 'procedure': 'Vorgehen', 'step': 'Schritt',
          'section-called': 'Abschnitt', 'see': 'Siehe', 'see-also': 'Siehe auch', 'chapter': 'Kapitel',
          'appendix': 'Anhang', 'part': 'Teil', 'contents': 'Inhaltsverzeichnis',
          'index': 'Stichwortverzeichnis', 'glossary': 'Glossar', 'bibliography': 'Literaturverzeichnis',
          'preface': 'Vorwort', 'abstract': 'Zusammenfassung', 'previous': 'Zurück', 'next': 'Weiter',
          'up': 'Nach oben', 'home': 'Anfang', 'open-quote': '„', 'close-quote': '“',
          'open-inner-quote': '‚', 'close-inner-quote': '‘' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'es'">
        <xsl:sequence select="map {
          'name': 'Nombre', 'synopsis': 'Sinopsis', 'author': 'Autor', 'authors': 'Autores',
          'editor': 'Editor', 'translator': 'Traductor', 'copyright': 'Copyright', 'notes': 'Notas',
          'note': 'Nota', 'tip': 'Sugerencia', 'important': 'Importante', 'warning': 'Aviso',
          'caution': 'Atención', 'example': 'Ejemplo', 'table': 'Tabla', 'figure': 'Figura',
          'equation': 'Ecuación', 'procedure': 'Procedimiento', 'step': 'Paso',
          'section-called': 'la sección', 'see': 'Véase', 'see-also': 'Véase también',
          'chapter': 'Capítulo', 'appendix': 'Apéndice', 'part': 'Parte', 'contents': 'Contenido',
          'index': 'Índice', 'glossary': 'Glosario', 'bibliography': 'Bibliografía', 'preface': 'Prefacio',
          'abstract': 'Resumen', 'previous': 'Anterior', 'next': 'Siguiente', 'up': 'Subir',
          'home': 'Inicio', 'open-quote': '«', 'close-quote': '»', 'open-inner-quote': '“',
          'close-inner-quote': '”' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'fi'">
        <xsl:sequence select="map {
          'name': 'Nimi', 'synopsis': 'Yleiskatsaus', 'author': 'Tekijä', 'authors': 'Tekijät',
          'editor': 'Toimittaja', 'translator': 'Kääntäjä', 'copyright': 'Tekijänoikeus',
          'notes': 'Huomautukset', 'note': 'Huomautus', 'tip': 'Vihje', 'important': 'Tärkeää',
          'warning': 'Varoitus', 'caution': 'Varo', 'example': 'Esimerkki', 'table': 'Taulukko',
          'figure': 'Kuva', 'equation': 'Yhtälö', 'procedure': 'Menettely', 'step': 'Vaihe',
          'section-called': 'kohta', 'see': 'Katso', 'see-also': 'Katso myös', 'chapter': 'Luku',
          'appendix': 'Liite', 'part': 'Osa', 'contents': 'Sisällys', 'index': 'Hakemisto',
          'glossary': 'Sanasto', 'bibliography': 'Kirjallisuus', 'preface': 'Esipuhe',
          'abstract': 'Tiivistelmä', 'previous': 'Edellinen', 'next': 'Seuraava', 'up': 'Ylös',
          'home': 'Alkuun', 'open-quote': '”', 'close-quote': '”', 'open-inner-quote': '’',
          'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'fr'">
        <xsl:sequence select="map {
          'name': 'Nom', 'synopsis': 'Synopsis', 'author': 'Auteur', 'authors': 'Auteurs',
          'editor': 'Éditeur', 'translator': 'Traducteur', 'copyright': 'Copyright', 'notes': 'Notes',
          'note': 'Note', 'tip': 'Astuce', 'important': 'Important', 'warning': 'Avertissement',
          'caution': 'Attention', 'example': 'Exemple', 'table': 'Tableau', 'figure': 'Figure',
          'equation': 'Équation', 'procedure': 'Procédure', 'step': 'Étape',
          'section-called': 'la section intitulée', 'see': 'Voir', 'see-also': 'Voir aussi',
          'chapter': 'Chapitre', 'appendix': 'Annexe', 'part': 'Partie', 'contents': 'Table des matières',
          'index': 'Index', 'glossary': 'Glossaire', 'bibliography': 'Bibliographie', 'preface': 'Préface',
          'abstract': 'Résumé', 'previous': 'Précédent', 'next': 'Suivant', 'up': 'Niveau supérieur',
          'home': 'Accueil', 'open-quote': '«&#160;', 'close-quote': '&#160;»', 'open-inner-quote': '“',
          'close-inner-quote': '”' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'it'">
        <xsl:sequence select="map {
          'name': 'Nome', 'synopsis': 'Sintassi', 'author': 'Autore', 'authors': 'Autori',
          'editor': 'Curatore', 'translator': 'Traduttore', 'copyright': 'Copyright', 'notes': 'Note',
          'note': 'Nota', 'tip': 'Suggerimento', 'important': 'Importante', 'warning': 'Avvertimento',
          'caution': 'Attenzione', 'example': 'Esempio', 'table': 'Tabella', 'figure': 'Figura',
          'equation': 'Equazione', 'procedure': 'Procedura', 'step': 'Passo',
          'section-called': 'la sezione', 'see': 'Vedi', 'see-also': 'Vedi anche', 'chapter': 'Capitolo',
          'appendix': 'Appendice', 'part': 'Parte', 'contents': 'Sommario', 'index': 'Indice analitico',
          'glossary': 'Glossario', 'bibliography': 'Bibliografia', 'preface': 'Prefazione',
          'abstract': 'Riassunto', 'previous': 'Indietro', 'next': 'Avanti', 'up': 'Su', 'home': 'Inizio',
          'open-quote': '«', 'close-quote': '»', 'open-inner-quote': '“', 'close-inner-quote': '”' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'ja'">
        <xsl:sequence select="map {
          'name': '名前', 'synopsis': '書式', 'author': '著者', 'authors': '著者', 'editor': '編集者',
          'translator': '翻訳者', 'copyright': '著作権', 'notes': '注記', 'note': '注記', 'tip': 'ヒント',
          'important': '重要', 'warning': '警告', 'caution': '注意', 'example': '例', 'table': '表', 'figure': '図',
          'equation': '式', 'procedure': '手順', 'step': 'ステップ', 'section-called': 'セクション', 'see': '参照',
          'see-also': '関連項目', 'chapter': '章', 'appendix': '付録', 'part': '部', 'contents': '目次',
          'index': '索引', 'glossary': '用語集', 'bibliography': '参考文献', 'preface': '序文', 'abstract': '概要',
          'previous': '前へ', 'next': '次へ', 'up': '上へ', 'home': 'ホーム', 'open-quote': '「', 'close-quote': '」',
          'open-inner-quote': '『', 'close-inner-quote': '』' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'ko'">
        <xsl:sequence select="map {
          'name': '이름', 'synopsis': '개요', 'author': '저자', 'authors': '저자', 'editor': '편집자',
          'translator': '번역자', 'copyright': '저작권', 'notes': '주석', 'note': '참고', 'tip': '도움말',
          'important': '중요', 'warning': '경고', 'caution': '주의', 'example': '예', 'table': '표', 'figure': '그림',
          'equation': '수식', 'procedure': '절차', 'step': '단계', 'section-called': '절', 'see': '참조',
          'see-also': '함께 보기', 'chapter': '장', 'appendix': '부록', 'part': '부', 'contents': '차례',
          'index': '색인', 'glossary': '용어집', 'bibliography': '참고 문헌', 'preface': '서문', 'abstract': '요약',
          'previous': '이전', 'next': '다음', 'up': '위로', 'home': '처음으로', 'open-quote': '“', 'close-quote': '”',
          'open-inner-quote': '‘', 'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'nl'">
        <xsl:sequence select="map {
          'name': 'Naam', 'synopsis': 'Samenvatting', 'author': 'Auteur', 'authors': 'Auteurs',
          'editor': 'Redacteur', 'translator': 'Vertaler', 'copyright': 'Copyright', 'notes': 'Noten',
          'note': 'Opmerking', 'tip': 'Tip', 'important': 'Belangrijk', 'warning': 'Waarschuwing',
          'caution': 'Let op', 'example': 'Voorbeeld', 'table': 'Tabel', 'figure': 'Figuur',
          'equation': 'Vergelijking', 'procedure': 'Procedure', 'step': 'Stap',
          'section-called': 'de paragraaf', 'see': 'Zie', 'see-also': 'Zie ook', 'chapter': 'Hoofdstuk',
          'appendix': 'Bijlage', 'part': 'Deel', 'contents': 'Inhoudsopgave', 'index': 'Register',
          'glossary': 'Woordenlijst', 'bibliography': 'Literatuur', 'preface': 'Voorwoord',
          'abstract': 'Samenvatting', 'previous': 'Vorige', 'next': 'Volgende', 'up': 'Omhoog',
          'home': 'Begin', 'open-quote': '“', 'close-quote': '”', 'open-inner-quote': '‘',
          'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'pl'">
        <xsl:sequence select="map {
          'name': 'Nazwa', 'synopsis': 'Składnia', 'author': 'Autor', 'authors': 'Autorzy',
          'editor': 'Redaktor', 'translator': 'Tłumacz', 'copyright': 'Prawa autorskie',
          'notes': 'Przypisy', 'note': 'Uwaga', 'tip': 'Wskazówka', 'important': 'Ważne',
          'warning': 'Ostrzeżenie', 'caution': 'Ostrożnie', 'example': 'Przykład', 'table': 'Tabela',
          'figure': 'Rysunek', 'equation': 'Równanie', 'procedure': 'Procedura', 'step': 'Krok',
          'section-called': 'sekcja', 'see': 'Zobacz', 'see-also': 'Zobacz też', 'chapter': 'Rozdział',
          'appendix': 'Dodatek', 'part': 'Część', 'contents': 'Spis treści', 'index': 'Indeks',
          'glossary': 'Słownik', 'bibliography': 'Bibliografia', 'preface': 'Przedmowa',
          'abstract': 'Streszczenie', 'previous': 'Poprzedni', 'next': 'Następny', 'up': 'W górę',
          'home': 'Początek', 'open-quote': '„', 'close-quote': '”', 'open-inner-quote': '«',
          'close-inner-quote': '»' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'pt'">
        <xsl:sequence select="map {
          'name': 'Nome', 'synopsis': 'Sinopse', 'author': 'Autor', 'authors': 'Autores',
          'editor': 'Editor', 'translator': 'Tradutor', 'copyright': 'Copyright', 'notes': 'Notas',
          'note': 'Nota', 'tip': 'Dica', 'important': 'Importante', 'warning': 'Atenção',
          'caution': 'Cuidado', 'example': 'Exemplo', 'table': 'Tabela', 'figure': 'Figura',
          'equation': 'Equação', 'procedure': 'Procedimento', 'step': 'Passo', 'section-called': 'a seção',
          'see': 'Veja', 'see-also': 'Veja também', 'chapter': 'Capítulo', 'appendix': 'Apêndice',
          'part': 'Parte', 'contents': 'Sumário', 'index': 'Índice', 'glossary': 'Glossário',
          'bibliography': 'Bibliografia', 'preface': 'Prefácio', 'abstract': 'Resumo',
          'previous': 'Anterior', 'next': 'Próximo', 'up': 'Acima', 'home': 'Início', 'open-quote': '“',
          'close-quote': '”', 'open-inner-quote': '‘', 'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'ru'">
        <xsl:sequence select="map {
          'name': 'Название', 'synopsis': 'Синтаксис', 'author': 'Автор', 'authors': 'Авторы',
          'editor': 'Редактор', 'translator': 'Переводчик', 'copyright': 'Авторские права',
          'notes': 'Примечания', 'note': 'Примечание', 'tip': 'Подсказка', 'important': 'Важно',
          'warning': 'Предупреждение', 'caution': 'Осторожно', 'example': 'Пример', 'table': 'Таблица',
          'figure': 'Рисунок', 'equation': 'Формула', 'procedure': 'Процедура', 'step': 'Шаг',
          'section-called': 'раздел', 'see': 'См.', 'see-also': 'См. также', 'chapter': 'Глава',
          'appendix': 'Приложение', 'part': 'Часть', 'contents': 'Содержание', 'index': 'Указатель',
          'glossary': 'Глоссарий', 'bibliography': 'Литература', 'preface': 'Предисловие',
          'abstract': 'Аннотация', 'previous': 'Назад', 'next': 'Далее', 'up': 'Наверх', 'home': 'В начало',
          'open-quote': '«', 'close-quote': '»', 'open-inner-quote': '„', 'close-inner-quote': '“' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'sv'">
        <xsl:sequence select="map {
          'name': 'Namn', 'synopsis': 'Synopsis', 'author': 'Upphovsman', 'authors': 'Upphovsmän',
          'editor': 'Redaktör', 'translator': 'Översättare', 'copyright': 'Copyright', 'notes': 'Noter',
          'note': 'Notera', 'tip': 'Tips', 'important': 'Viktigt', 'warning': 'Varning',
          'caution': 'Observera', 'example': 'Exempel', 'table': 'Tabell', 'figure': 'Figur',
          'equation': 'Ekvation', 'procedure': 'Procedur', 'step': 'Steg', 'section-called': 'avsnittet',
          'see': 'Se', 'see-also': 'Se även', 'chapter': 'Kapitel', 'appendix': 'Bilaga', 'part': 'Del',
          'contents': 'Innehåll', 'index': 'Register', 'glossary': 'Ordlista', 'bibliography': 'Litteratur',
          'preface': 'Förord', 'abstract': 'Sammanfattning', 'previous': 'Föregående', 'next': 'Nästa',
          'up': 'Upp', 'home': 'Hem', 'open-quote': '”', 'close-quote': '”', 'open-inner-quote': '’',
          'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'uk'">
        <xsl:sequence select="map {
          'name': 'Назва', 'synopsis': 'Синтаксис', 'author': 'Автор', 'authors': 'Автори',
          'editor': 'Редактор', 'translator': 'Перекладач', 'copyright': 'Авторські права',
          'notes': 'Примітки', 'note': 'Примітка', 'tip': 'Підказка', 'important': 'Важливо',
          'warning': 'Попередження', 'caution': 'Обережно', 'example': 'Приклад', 'table': 'Таблиця',
          'figure': 'Рисунок', 'equation': 'Формула', 'procedure': 'Процедура', 'step': 'Крок',
          'section-called': 'розділ', 'see': 'Див.', 'see-also': 'Див. також', 'chapter': 'Розділ',
          'appendix': 'Додаток', 'part': 'Частина', 'contents': 'Зміст', 'index': 'Покажчик',
          'glossary': 'Глосарій', 'bibliography': 'Література', 'preface': 'Передмова',
          'abstract': 'Анотація', 'previous': 'Назад', 'next': 'Далі', 'up': 'Вгору', 'home': 'На початок',
          'open-quote': '«', 'close-quote': '»', 'open-inner-quote': '„', 'close-inner-quote': '“' }"/>
      </xsl:when>
      <xsl:when test="$language eq 'zh'">
        <xsl:sequence select="map {
          'name': '名称', 'synopsis': '概要', 'author': '作者', 'authors': '作者', 'editor': '编辑',
          'translator': '译者', 'copyright': '版权', 'notes': '注释', 'note': '注意', 'tip': '提示',
          'important': '重要', 'warning': '警告', 'caution': '小心', 'example': '例', 'table': '表', 'figure': '图',
          'equation': '公式', 'procedure': '过程', 'step': '步骤', 'section-called': '小节', 'see': '参见',
          'see-also': '另见', 'chapter': '章', 'appendix': '附录', 'part': '部分', 'contents': '目录', 'index': '索引',
          'glossary': '术语表', 'bibliography': '参考文献', 'preface': '前言', 'abstract': '摘要', 'previous': '上一页',
          'next': '下一页', 'up': '上一级', 'home': '首页', 'open-quote': '“', 'close-quote': '”',
          'open-inner-quote': '‘', 'close-inner-quote': '’' }"/>
      </xsl:when>
      <xsl:when test="$language = ('zh-tw', 'zh-hk', 'zh-hant')">
        <xsl:sequence select="map {
          'name': '名稱', 'synopsis': '概要', 'author': '作者', 'authors': '作者', 'editor': '編輯',
          'translator': '譯者', 'copyright': '版權', 'notes': '註釋', 'note': '注意', 'tip': '提示',
          'important': '重要', 'warning': '警告', 'caution': '小心', 'example': '範例', 'table': '表', 'figure': '圖',
          'equation': '公式', 'procedure': '程序', 'step': '步驟', 'section-called': '小節', 'see': '參見',
          'see-also': '另見', 'chapter': '章', 'appendix': '附錄', 'part': '部分', 'contents': '目錄', 'index': '索引',
          'glossary': '詞彙表', 'bibliography': '參考文獻', 'preface': '前言', 'abstract': '摘要', 'previous': '上一頁',
          'next': '下一頁', 'up': '上一層', 'home': '首頁', 'open-quote': '「', 'close-quote': '」',
          'open-inner-quote': '『', 'close-inner-quote': '』' }"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

</xsl:stylesheet>
