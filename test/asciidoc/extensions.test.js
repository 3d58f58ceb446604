// `manwright/extensions` in an untouched Asciidoctor.js.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { convert, Extensions } from '@asciidoctor/core';
import { register } from 'manwright/extensions';
import { page } from '../support/sandbox.js';

function convertWith(source, options, extensionOptions) {
  const registry = Extensions.create();
  register(registry, extensionOptions);
  return convert(source, { extension_registry: registry, ...options });
}

const inline = (source, backend, attributes, extensionOptions) =>
  convertWith(source, { backend, doctype: 'inline', attributes }, extensionOptions);

test('a link macro is a citerefentry in DocBook, with or without a section', async () => {
  assert.equal(
    await inline('linkgit:git-add[1], man:ls[].', 'docbook5'),
    '<citerefentry><refentrytitle>git-add</refentrytitle><manvolnum>1</manvolnum></citerefentry>, ' +
      '<citerefentry><refentrytitle>ls</refentrytitle></citerefentry>.',
  );
});

test('a link macro is a link in HTML, below git-relative-html-prefix', async () => {
  assert.equal(
    await inline('see:frob[5].', 'html5', { 'git-relative-html-prefix': '../' }, { linkMacros: ['see'] }),
    '<a href="../frob.html">frob(5)</a>.',
  );
});

test('a link macro is bold in a man page', async () => {
  const roff = await convertWith(page('frob', 'See linkgit:git-web--browse[1].'), { backend: 'manpage' });
  assert.ok(roff.includes(String.raw`See \fBgit\-web\-\-browse\fP(1).`), roff);
});

test('a DocBook page has one source, version and manual, escaped or blank', async () => {
  const xml = await convertWith(
    page('frob', 'Text.', { header: ':mansource: Frob\n:revdate: 4 March 2030' }),
    {
      backend: 'docbook5',
      doctype: 'manpage',
      standalone: true,
      attributes: { manversion: '<2.25 & up' },
    },
  );
  assert.deepEqual(xml.match(/<refmiscinfo.*?<\/refmiscinfo>/g), [
    '<refmiscinfo class="source">Frob</refmiscinfo>',
    '<refmiscinfo class="version">&lt;2.25 &amp; up</refmiscinfo>',
    '<refmiscinfo class="manual"></refmiscinfo>',
  ]);
  assert.match(xml, /<date>2030-03-04<\/date>/);
});

test('synopsis styling is off unless asked for', async () => {
  assert.equal(await inline('`frob [<n>]`', 'html5'), '<code>frob [&lt;n&gt;]</code>');
  assert.equal(
    await inline('`frob [<n>]`', 'html5', {}, { synopsis: true }),
    '<code>frob</code> [<em>&lt;n&gt;</em>]',
  );
});

test('a synopsis block is styled in every backend', async () => {
  const source = page('frob', '[synopsis]\nfrob [-q] <file>...');
  for (const [backend, expected] of Object.entries({
    html5: '<code>frob</code> [<code>-q</code>] <em>&lt;file&gt;</em>...',
    docbook5: '<literal>frob</literal> [<literal>-q</literal>] <emphasis>&lt;file&gt;</emphasis>...',
    manpage: String.raw`\f(CRfrob\fP [\f(CR\-q\fP] \fI<file>\fP...`,
  })) {
    const output = await convertWith(source, { backend }, { synopsis: true });
    assert.ok(output.includes(expected), output);
  }
});

test('one registry serves several documents', async () => {
  const registry = Extensions.create();
  register(registry, { synopsis: true });
  const once = () => convert('man:ls[1] `<a>`', { doctype: 'inline', extension_registry: registry });
  const expected = '<a href="ls.html">ls(1)</a> <em>&lt;a&gt;</em>';
  assert.deepEqual([await once(), await once()], [expected, expected]);
});

test('they can be registered for every document', async (t) => {
  t.after(() => Extensions.unregisterAll());
  register(Extensions);
  assert.equal(await convert('man:ls[1]', { doctype: 'inline' }), '<a href="ls.html">ls(1)</a>');
});
