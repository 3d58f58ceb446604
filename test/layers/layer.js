/** A stylesheet in XSLT 1.0 whose lines are those of `content`. */
export function layer(content) {
  const namespaces = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common"';
  return `<xsl:stylesheet version="1.0" ${namespaces}>${content}</xsl:stylesheet>`;
}
