import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { convert } from '../../dist/src/index.js';
import { buildIn, placesOf, treeOf } from '../support/outputs.js';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { refentry, XINCLUDE } from './refentry.js';

const SCHEMA = '/usr/share/xml/docbook/schema/rng/5.0/docbook.rng';
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;

const SAVED_AS = {
  'UTF-8 with a byte-order mark': (text) => `\uFEFF${declared('UTF-8', text)}`,
  CRLF: (text) => declared('UTF-8', text).replaceAll('\n', '\r\n'),
  CR: (text) => declared('UTF-8', text).replaceAll('\n', '\r'),
  'UTF-16': (text) => iconv.encode(declared('UTF-16', text), 'utf-16le', { addBOM: true }),
  'UTF-16 that still says UTF-8': (text) =>
    iconv.encode(declared('UTF-8', text), 'utf-16be', { addBOM: true }),
  'declared Latin-1': (text) => iconv.encode(declared('ISO-8859-1', text), 'latin1'),
  'declared Latin-2': (text) => iconv.encode(declared('ISO-8859-2', text), 'iso-8859-2'),
  'declared Mac Roman': (text) => iconv.encode(declared('macintosh', text), 'macintosh'),
};

const FILES = {
  'página uno.xml': `<!DOCTYPE refentry [ <!ENTITY % names SYSTEM "names.ent"> %names; ]>\n${refentry(
    'frob',
    `<para>é &who;</para>\n<xi:include ${XINCLUDE} href="más texto.xml"/>`,
  )}`,
  'names.ent': '<!ENTITY who "Zoë">\n',
  'más texto.xml': '<screen>ü\nö</screen>\n',
  'layer.xsl':
    '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n' +
    '<xsl:param name="l10n.gentext.language">de</xsl:param><!-- ä --></xsl:stylesheet>\n',
};

async function savedAs(t, save) {
  const box = sandbox(t, Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)])));
  const options = { cwd: box.dir, config: false, layers: ['layer.xsl'] };
  const { files, diagnostics } = await convert('página uno.xml', options);
  return { page: files[0]?.content, diagnostics };
}

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`a page, its entities, its includes and a layer may be saved as ${form}`, async (t) => {
    const clean = await savedAs(t, (text) => text);
    assert.match(clean.page, /Zo\\/);
    assert.deepEqual(await savedAs(t, save), clean);
  });
}

test('Latin-1 that is not declared is read, with a warning at its line', async (t) => {
  const box = sandbox(t, { 'a.xml': iconv.encode('<para>\ncafé</para>', 'latin1') });
  const result = await convert('a.xml', { cwd: box.dir, config: false, format: 'docbook' });
  assert.match(result.files[0].content, /café/);
  assert.deepEqual(placesOf(result), ['a.xml:2 legacy-encoding']);
});

test('a text include is read in the encoding that it names', async (t) => {
  const box = sandbox(t, {
    'a.xml': `<screen><xi:include ${XINCLUDE} href="a.txt" parse="text" encoding="koi8-r"/></screen>`,
    'a.txt': iconv.encode('да', 'koi8-r'),
  });
  const result = await convert('a.xml', { cwd: box.dir, config: false, format: 'docbook' });
  assert.match(result.files[0].content, />да</);
});

test('a file with several refentries gives a page for each, and its fragments give none', async (t) => {
  const box = sandbox(t, {
    'doc/all.xml': `<reference><title>Frob</title>${refentry('one')}${refentry('two', undefined, 8)}</reference>`,
    'doc/options.xml': '<variablelist/>',
  });
  assert.deepEqual(placesOf(await buildIn(box)), []);
  assert.deepEqual(Object.keys(treeOf(box)), ['man/man1/one.1', 'man/man8/two.8']);
});

test('a page is rebuilt when an entity changes, or a file that a fallback stood for appears', async (t) => {
  const body = `<para>&v; <xi:include ${XINCLUDE} href="late.txt" parse="text"><xi:fallback/></xi:include></para>`;
  const box = sandbox(t, {
    'doc/a.xml': `<!DOCTYPE refentry [ <!ENTITY % v SYSTEM "v.ent"> %v; ]>${refentry('frob', body)}`,
    'doc/v.ent': '<!ENTITY v "first">',
  });
  const built = async (files) => {
    box.write(files);
    await buildIn(box);
    return box.read('out/man/man1/frob.1');
  };
  assert.match(await built({}), /^first$/m);
  assert.match(await built({ 'doc/v.ent': '<!ENTITY v "second">' }), /^second$/m);
  assert.match(await built({ 'doc/late.txt': 'late' }), /^second late$/m);
});

test('version 4 comes out as valid DocBook 5', needs('jing', SCHEMA), async (t) => {
  const info = `<refentryinfo><title>Manual</title><corpauthor>Frob Ltd</corpauthor><authorgroup><author>
    <contrib>Wrote it</contrib><firstname>A</firstname><surname>B</surname></author></authorgroup></refentryinfo>`;
  const body = `<para id="p"><ulink url="https://example.org/" type="http"/> <structname>s</structname>
    <command moreinfo="none">c</command> <inlinegraphic fileref="a.png"/></para>`;
  const box = sandbox(t, { 'doc/a.xml': refentry('frob', body).replace('<refmeta>', `${info}<refmeta>`) });
  await buildIn(box, { formats: ['docbook'] });
  const { exitCode, stdout } = await box.run('jing', [SCHEMA, 'out/docbook/a.xml']);
  assert.deepEqual([exitCode, stdout], [0, '']);
});
