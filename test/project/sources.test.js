import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { buildIn, placesOf, treeOf } from '../support/outputs.js';
import { page, sandbox } from '../support/sandbox.js';

const refentry = (name) =>
  `<refentry><refmeta><refentrytitle>${name}</refentrytitle><manvolnum>1</manvolnum></refmeta>
  <refnamediv><refname>${name}</refname><refpurpose>tidy</refpurpose></refnamediv></refentry>`;
const built = (box) => Object.keys(treeOf(box));

test('a folder gives its pages whatever the suffix, and no fragments', async (t) => {
  const box = sandbox(t, {
    'doc/a.adoc': page('a', 'include::part.adoc[]'),
    'doc/b.1.txt': page('b'),
    'doc/deep/c.asciidoc': page('c'),
    'doc/d.man': page('d'),
    'doc/e.xml': refentry('e'),
    'doc/a.xml': refentry('a'),
    'doc/part.adoc': 'Words.\n',
    'doc/guide.adoc': '= A guide\n\nWords.\n',
    'doc/roff.man': '.TH ROFF 1\n',
    'doc/pom.xml': '<project/>',
    'doc/node_modules/x/x.adoc': page('x'),
  });
  assert.deepEqual(placesOf(await buildIn(box)), []);
  assert.deepEqual(
    built(box),
    ['a', 'b', 'c', 'd', 'e'].map((name) => `man/man1/${name}.1`),
  );
});

test('globs are expanded, in a folder whose name looks like one', async (t) => {
  const box = sandbox(t, {
    'a [b]/doc/é x.adoc': page('frob'),
    'a [b]/doc/y.txt': page('y'),
    'a [b]/doc/part.adoc': 'Words.\n',
  });
  await buildIn(box, { cwd: box.path('a [b]'), sources: ['doc/*.adoc'], out: box.path('out') });
  assert.deepEqual(built(box), ['man/man1/frob.1']);
});

test('a named file that a page includes is left alone; any other that is no page is an error', async (t) => {
  const box = sandbox(t, {
    'a.adoc': page('a', 'include::part.adoc[]'),
    'part.adoc': 'Words.\n',
    'stray.adoc': 'Words.\n',
  });
  const result = await buildIn(box, { sources: ['a.adoc', 'part.adoc', 'stray.adoc'] });
  assert.deepEqual(placesOf(result), ['stray.adoc:1 not-a-page']);
});

test('articles are built as HTML in their folders, but not the chapters that they include', async (t) => {
  const box = sandbox(t, {
    'doc/frob.adoc': page('frob'),
    'doc/howto/guide.adoc': '= A guide\n\ninclude::chapter.adoc[leveloffset=+1]\n',
    'doc/howto/chapter.adoc': '= A chapter\n\nWords.\n',
  });
  assert.deepEqual(placesOf(await buildIn(box, { formats: ['man', 'html'] })), []);
  assert.deepEqual(
    built(box).filter((name) => /guide|chapter/.test(name)),
    ['html/howto/guide.html'],
  );
});

test('a missing source, and a folder with no page, are wrong usage', async (t) => {
  const box = sandbox(t, { 'doc/notes.txt': 'Words.\n' });
  await assert.rejects(buildIn(box, { sources: ['dco'] }), /dco: no such file or folder/);
  await assert.rejects(buildIn(box), /no page with a title such as 'name\(1\)'/);
});

test('a document reaches its repository and no further, unless unsafe is set', async (t) => {
  const box = sandbox(t, {
    'secret.inc': 'Secret.\n',
    'repo/.git/config': 'Token.\n',
    'repo/top.inc': 'Top.\n',
    'repo/doc/fine.adoc': page('fine', 'include::../top.inc[]'),
    'repo/doc/up.adoc': page('up', 'include::../../secret.inc[]'),
    'repo/doc/link.adoc': page('link', 'include::link.inc[]'),
    'repo/doc/git.adoc': page('git', 'include::../.git/config[]'),
    'private.adoc': page('private'),
  });
  symlinkSync(box.path('secret.inc'), box.path('repo/doc/link.inc'));
  symlinkSync(box.path('private.adoc'), box.path('repo/doc/page.adoc'));
  const options = { cwd: box.path('repo/doc'), sources: ['.'], out: box.path('out') };
  assert.deepEqual(placesOf(await buildIn(box, options)), [
    'git.adoc:10 out-of-reach',
    'link.adoc:10 out-of-reach',
    'page.adoc:1 out-of-reach',
    'up.adoc:10 out-of-reach',
  ]);
  assert.deepEqual(built(box), ['man/man1/fine.1']);
  assert.deepEqual(placesOf(await buildIn(box, { ...options, unsafe: true })), []);
});
