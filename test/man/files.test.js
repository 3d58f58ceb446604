import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { test } from 'node:test';
import { groff, mandoc } from '../support/formatters.js';
import { buildIn } from '../support/outputs.js';
import { page, sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { convertText, roffOf } from './pages.js';

function refentry({ names = ['kiln'], section = '1', lang = 'en', info = '' }) {
  return `<refentry lang="${lang}"><refentryinfo>${info}</refentryinfo>
<refmeta><refentrytitle>kiln</refentrytitle><manvolnum>${section}</manvolnum></refmeta>
<refnamediv>${names.map((name) => `<refname>${name}</refname>`).join('')}<refpurpose>fire</refpurpose></refnamediv></refentry>`;
}

async function pathsOf(facts, params) {
  const { files } = await convertText(refentry(facts), { params });
  return files.map(({ path }) => path);
}

test(
  'man opens a page by each of its names, and whatis reads them all',
  needs('man', 'lexgrog'),
  async (t) => {
    const box = sandbox(t, {
      'doc/kiln.adoc': page('kiln', '|===\n|on |off\n|===', { names: 'kiln, un-kiln' }),
    });
    await buildIn(box);
    assert.equal(box.read('out/man/man1/un-kiln.1'), '.so man1/kiln.1\n');
    // With no MANROFFSEQ, only the page's first line can ask for tbl.
    const env = { MANROFFSEQ: '', LC_ALL: 'C.UTF-8', MANWIDTH: '80' };
    const { stdout, stderr } = await box.run('man', ['--warnings', '-M', box.path('out/man'), 'un-kiln'], {
      env,
    });
    assert.match(stdout, /^KILN\(1\)[\s\S]*│ ?on +│ off/);
    assert.equal(stderr, '');
    const entries = await box.run('lexgrog', ['out/man/man1/kiln.1']);
    assert.match(entries.stdout, /"kiln - tidy widgets"\n.*"un-kiln - tidy widgets"/);
  },
);

test('files are named after NAME, the section and the language', async () => {
  assert.deepEqual(await pathsOf({ names: ['FIRE POT', 'on/off'], section: '3ssl' }), [
    'man3/FIRE_POT.3ssl',
    'man3/on_off.3ssl',
  ]);
  assert.deepEqual(await pathsOf({ lang: 'pt-br' }), ['pt_BR/man1/kiln.1']);
  assert.deepEqual(await pathsOf({ lang: 'en-GB' }), ['man1/kiln.1']);
});

test('the man.output parameters place files as they do for xmlto', async () => {
  const xmlto = { 'man.output.layout': 'xmlto' };
  assert.deepEqual(await pathsOf({ lang: 'de' }, xmlto), ['kiln.1']);
  const named = { ...xmlto, 'man.output.lang.in.name.enabled': '1' };
  assert.deepEqual(await pathsOf({ lang: 'de' }, named), ['kiln.de.1']);
  const apart = { ...named, 'man.output.in.separate.dir': '1', 'man.output.manifest.enabled': '1' };
  assert.deepEqual(await pathsOf({ lang: 'de' }, apart), ['man/de/man1/kiln.1', 'MAN.MANIFEST']);
});

test('no name, section or language leads out of the output folder', async () => {
  const attempts = [
    { names: ['../../kiln'] },
    { names: ['kiln', '..'] },
    { names: ['..\\kiln'] },
    { section: '1/../..' },
    { lang: '../de' },
    { lang: '/tmp' },
  ];
  for (const facts of attempts) {
    const { files, diagnostics } = await convertText(refentry(facts));
    assert.deepEqual(
      [files, diagnostics.map(({ code }) => code)],
      [[], ['unsafe-name']],
      JSON.stringify(facts),
    );
  }
});

test('dates are written as YYYY-MM-DD where they name one day', async () => {
  const dates = { 'March 4th, 2021': '2021-03-04', '2021/3/4': '2021-03-04', 'May 2021': 'May 2021' };
  for (const [given, written] of Object.entries(dates)) {
    assert.ok(
      (await roffOf(refentry({ info: `<date>${given}</date>` }))).includes(`"1" "${written}"`),
      given,
    );
  }
});

test('SOURCE_DATE_EPOCH gives the same bytes in any zone and locale, and is unset when empty', async (t) => {
  const box = sandbox(t, { 'kiln.adoc': page('kiln') });
  const convertAt = async (modified, env) => {
    utimesSync(box.path('kiln.adoc'), modified, modified);
    return (await box.manwright(['convert', 'kiln.adoc'], { env })).stdout;
  };
  const east = await convertAt(1e9, {
    SOURCE_DATE_EPOCH: '172799',
    TZ: 'Pacific/Auckland',
    LC_ALL: 'tr_TR.UTF-8',
  });
  assert.match(east, /"1970-01-02"/);
  assert.equal(
    await convertAt(1.5e9, { SOURCE_DATE_EPOCH: '172799', TZ: 'America/Adak', LC_ALL: 'C' }),
    east,
  );
  assert.match(await convertAt(1e9, { SOURCE_DATE_EPOCH: '' }), /"2001-09-09"/);
});

test('missing metadata leaves no placeholder', needs('groff', 'mandoc'), async () => {
  const roff = await roffOf('= kiln(1)\n:revdate: 2021-03-04\n\n== NAME\n\nkiln - fire pots\n');
  for (const formatter of [groff, mandoc]) {
    assert.equal(
      formatter(roff).text.replace(/\s+/g, ' ').trim(),
      'KILN(1) General Commands Manual KILN(1) NAME kiln - fire pots 2021-03-04 KILN(1)',
    );
  }
});

test('a refmiscinfo of no class names the manual where nothing else does', async () => {
  const source = refentry({}).replace('</refmeta>', '<refmiscinfo>Pottery</refmiscinfo></refmeta>');
  assert.match(await roffOf(source), /^\.TH .* "" "Pottery"$/m);
});

test('mandoc finds no fault of style', needs('mandoc'), async () => {
  const body = `=== Shelves\n\n${'Stack the pots with care. '.repeat(12)}\n\n* one\n+\n----\nkiln\n----\n\nNOTE: Hot.`;
  assert.deepEqual(mandoc(await roffOf(body), { level: 'style' }).warnings, []);
});
