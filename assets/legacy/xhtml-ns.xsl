<?xml version="1.0"?>
<!-- xmlto's own choice, DocBook XSL for version 4, keeps the white space between version 5's elements. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="http://docbook.sourceforge.net/release/xsl-ns/current/xhtml/docbook.xsl"/>
</xsl:stylesheet>
