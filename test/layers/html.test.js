// One build serves every test here, so that the layers are compiled once.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { refentry } from '../docbook/refentry.js';
import { buildIn, placesOf, treeOf } from '../support/outputs.js';
import { sandbox } from '../support/sandbox.js';
import { filesIn } from './examples.js';
import { layer } from './layer.js';

const HELPERS = layer(`
  <xsl:import href="http://docbook.sourceforge.net/release/xsl/current/html/chunk.xsl"/>
  <xsl:param name="use.id.as.filename" select="1"/>
  <xsl:template match="phrase[@role]">
    <a>
      <xsl:call-template name="common.html.attributes"/>
      <xsl:attribute name="href">
        <xsl:call-template name="href.target"><xsl:with-param name="object" select="key('id', @role)"/></xsl:call-template>
      </xsl:attribute>
      <xsl:apply-templates select="key('id', @role)" mode="title.markup"/>
    </a>
  </xsl:template>
  <xsl:template name="user.header.content">
    <p>Top&#160;of <xsl:call-template name="object.id"/></p>
    <xsl:text disable-output-escaping="yes">&amp;copy;</xsl:text>
  </xsl:template>`);

const BOOK = `<book id="book"><title>Frob</title>
  <chapter id="one"><title>One</title><para><command>frob</command> <literal>it</literal></para>
    <sect1 id="first"><title>First</title><para><phrase role="second"/></para></sect1>
    <sect1 id="second"><title>Second</title><para><command>knob</command></para></sect1>
  </chapter></book>`;

test('layers for HTML', async (t) => {
  const layers = { ...filesIn('layers'), 'helpers.xsl': HELPERS };
  const box = sandbox(t, { ...layers, 'doc/frob.xml': refentry('frob'), 'doc/book.xml': BOOK });
  const result = await buildIn(box, { formats: ['html'], layers: Object.keys(layers) });
  assert.deepEqual(placesOf(result), []);
  const html = (name) =>
    box.read(`out/${Object.keys(treeOf(box)).find((path) => path.endsWith(`/${name}.html`))}`);

  await t.test("the manual's example for both formats quotes literals", () => {
    assert.match(html('one'), /“<code[^>]*>it<\/code>”/);
  });
  await t.test("the manual's example for man pages leaves HTML alone", () => {
    assert.doesNotMatch(html('frob'), /REPORTING/);
  });
  await t.test("the manual's example for the head sees each chunk without those below it", () => {
    assert.match(html('one'), /<meta name="commands" content="frob"/);
    assert.match(html('second'), /<meta name="commands" content="knob"/);
  });
  await t.test("DocBook XSL's helpers link from one chunk to another", () => {
    assert.match(html('one'), /<a class="phrase" href="second\.html(#second)?">Second<\/a>/);
  });
  await t.test('a named character may be written unescaped', () => {
    assert.match(html('second'), /Top\sof second<\/p>©/);
  });
});
