import assert from 'node:assert/strict';
import { existsSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { page, sandbox } from '../support/sandbox.js';

const PAGE = page('frob', 'Made by {maker}.', { names: 'frobber, unfrob' });
const ARTICLE = 'Guide\n=====\n\n== One\n\nFirst.\n\n== Two\n\nSecond.\n';
const REFENTRY = `<refentry><refmeta><refentrytitle>frob</refentrytitle><manvolnum>3pm</manvolnum></refmeta>
<refnamediv><refname>frobber</refname><refname>unfrob</refname><refpurpose>tidy</refpurpose></refnamediv>
<refsect1><title>Use</title><para>Text.</para></refsect1></refentry>`;
const SOURCES = {
  'src/sub/page.1.txt': PAGE,
  'src/guide.txt': ARTICLE,
  'src/entry.xml': REFENTRY,
  'src/book.xml': '<book><title>B</title><chapter><title>C</title><para>Text.</para></chapter></book>',
};

/** The real tools write the same files, but for xmlto's stylesheet and a scratch file that it leaves. */
const PLACES = [
  ['asciidoc src/sub/page.1.txt', 'src/sub/page.1.html'],
  ['asciidoc -bdocbook -oout.xml+ src/guide.txt', 'out.xml+'],
  ['asciidoctor -b manpage src/sub/page.1.txt', 'src/sub/frobber.1 src/sub/unfrob.1'],
  ['asciidoctor --back=manpage -B base -D out -o x.1+ src/sub/page.1.txt', 'base/out/unfrob.1 base/out/x.1+'],
  ['asciidoctor -b docbook -R src -D out src/**/*.txt', 'out/guide.xml out/sub/page.1.xml'],
  ['asciidoctor -a linkcss -a outfilesuffix=.htm src/guide.txt', 'src/asciidoctor.css src/guide.htm'],
  ['xmlto man src/entry.xml', 'frobber.3pm unfrob.3pm'],
  ['xmlto html -o out src/book.xml', 'out/ch01.html out/docbook.css out/index.html'],
  ['xmlto xhtml src/entry.xml', 'index.html'],
  ['xmlto --skip-validation html-nochunks src/entry.xml', 'entry.html'],
];

for (const [line, expected] of PLACES) {
  test(`${line} writes ${expected}`, async (t) => {
    const box = sandbox(t, SOURCES);
    const { exitCode, stdout } = await box.manwright(line.split(' '));
    assert.deepEqual([exitCode, stdout], [0, '']);
    assert.deepEqual(
      box.list('.').filter((file) => !(file in SOURCES)),
      expected.split(' '),
    );
    if (expected.includes('3pm')) assert.equal(box.read('unfrob.3pm'), '.so man3/frobber.3pm\n');
  });
}

const REFUSALS = [
  ['asciidoc -b latex src/guide.txt', 2, /'latex' needs the real tool/],
  ['asciidoc -b docbook -o src/guide.txt src/guide.txt', 2, /is one of the sources/],
  ['asciidoc -b docbook gone.txt', 1, /^gone\.txt:1: error: no such file/],
  ['asciidoctor -o x.html src/guide.txt src/sub/page.1.txt', 2, /use -D/],
  ['asciidoctor -T templates --failure-level=WARN src/guide.txt', 1, /--template-dir has no effect/],
  ['xmlto pdf src/book.xml', 2, /'pdf' needs the real xmlto/],
  ['xmlto -m http://example.org/own.xsl man src/entry.xml', 2, /never fetched/],
  ['shims bin a2x', 2, /no stand-in for 'a2x'/],
];

for (const [line, status, message] of REFUSALS) {
  test(`${line} fails, and writes nothing`, async (t) => {
    const box = sandbox(t, SOURCES);
    const { exitCode, stderr } = await box.manwright(line.split(' '));
    assert.match(stderr, message);
    assert.equal(exitCode, status);
    assert.deepEqual(box.list('.'), Object.keys(SOURCES).sort());
    assert.equal(box.read('src/guide.txt'), ARTICLE);
  });
}

for (const [line, form] of [
  ['asciidoc --version', /^asciidoc 10\.\d+\.\d+ /],
  ['asciidoctor -V', /^Asciidoctor 2\.\d+\.\d+ /],
  ['xmlto --version', /^xmlto version 0\.0\.\d+ /],
]) {
  test(`${line} answers in one line that a configure script can take apart`, async (t) => {
    const { stdout } = await sandbox(t).manwright(line.split(' '));
    assert.match(stdout, form);
    assert.match(stdout, /^.* \(manwright [\d.]+\)$/);
  });
}

test('standard input goes to standard output, and -s leaves out the frame', async (t) => {
  const run = async (...args) =>
    (await sandbox(t).manwright([...args, '-s', '-'], { input: '*Hi*\n' })).stdout;
  assert.equal(
    await run('asciidoc', '-b', 'docbook'),
    '<simpara><emphasis role="strong">Hi</emphasis></simpara>',
  );
  assert.equal(await run('asciidoctor'), '<div class="paragraph">\n<p><strong>Hi</strong></p>\n</div>');
});

test('asciidoc finds the files beside the source, below those of -f, and -e does not', async (t) => {
  const box = sandbox(t, {
    'doc/frob.txt': '{a} {b} {c}\nifdef::backend-manpage[roff]\nifdef::backend-xhtml11[HTML]',
    'doc/asciidoc.conf': '[attributes]\na=folder\nb=folder\nc=folder',
    'doc/frob.conf': '[attributes]\nb=own\nc=own',
    'named.conf': '[attributes]\nc=named',
  });
  const line = 'asciidoc -b docbook -s -o - -f named.conf doc/frob.txt'.split(' ');
  assert.equal((await box.manwright(line)).stdout, '<simpara>folder own named</simpara>');
  assert.equal((await box.manwright([...line, '-e'])).stdout, '<simpara>{a} {b} named</simpara>');
});

test('a file that asciidoc finds by itself cannot be a link out of the project, unless --unsafe', async (t) => {
  const outside = sandbox(t, { 'secret.conf': '[attributes]\na=secret' });
  const box = sandbox(t, { 'frob.txt': '{a}' });
  symlinkSync(outside.path('secret.conf'), box.path('asciidoc.conf'));
  assert.match((await box.manwright(['asciidoc', 'frob.txt'])).stderr, /\[out-of-reach\]$/);
  assert.ok(!existsSync(box.path('frob.html')));
  assert.match((await box.manwright(['asciidoc', '--unsafe', '-o', '-', 'frob.txt'])).stdout, /<p>secret</);
});

test("asciidoc's stylesheet adds to the default one", async (t) => {
  const box = sandbox(t, { 'guide.txt': ARTICLE, 'own.css': 'h1 { color: teal }\n' });
  const { stdout } = await box.manwright('asciidoc -a stylesheet=own.css -o - guide.txt'.split(' '));
  assert.match(stdout, /\.sect1.*<style>\nh1 \{ color: teal \}\n<\/style>\n<\/head>/s);
  assert.doesNotMatch(stdout, /<link /);
});

const RUBY = String.raw`
class Reference < Asciidoctor::Extensions::InlineMacroProcessor
  def process(parent, target, attrs) = "<citerefentry>…</citerefentry>"
end
FOOTER = "<refmiscinfo class=\"source\">Frob 3</refmiscinfo>"
Asciidoctor::Extensions.register do
  inline_macro Reference, :linkfrob
end`;

test('a Ruby extension draws a warning, and its link macro works; a module of its name replaces it', async (t) => {
  const box = sandbox(t, { 'frob.adoc': page('frob', 'See linkfrob:other[5].'), 'lib/macros.rb': RUBY });
  const line = 'asciidoctor -b docbook5 -Ilib -rmacros -o - frob.adoc'.split(' ');
  const skipped = await box.manwright(line);
  assert.match(
    skipped.stderr,
    /^lib\/macros\.rb:1: warning: .*cannot be loaded.*--link-macro linkfrob.*macros\.js/,
  );
  assert.match(skipped.stdout, /"source">Frob 3<.*<refentrytitle>other<\/refentrytitle><manvolnum>5</s);

  box.write({
    'lib/macros.mjs': `export const register = (registry) => registry.inlineMacro('linkfrob', function () {
      this.process((parent, target) => this.createInline(parent, 'quoted', target.toUpperCase()));
    });`,
  });
  const replaced = await box.manwright(line);
  assert.equal(replaced.stderr, '');
  assert.match(replaced.stdout, /See OTHER\./);
});

test('shims replace earlier shims, and nothing else', async (t) => {
  const box = sandbox(t, { 'bin/xmlto': 'the real one' });
  const refused = await box.manwright(['shims', 'bin']);
  assert.deepEqual(
    [refused.exitCode, box.list('bin'), box.read('bin/xmlto')],
    [1, ['xmlto'], 'the real one'],
  );
  await box.manwright(['shims', 'bin', 'asciidoc']);
  await box.manwright(['shims', '--unsafe', 'bin', 'asciidoc']);
  assert.match(box.read('bin/asciidoc'), / asciidoc --unsafe "\$@"$/m);
});
