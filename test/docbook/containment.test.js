import assert from 'node:assert/strict';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { convert } from '../../dist/src/index.js';
import { MANWRIGHT, sandbox } from '../support/sandbox.js';
import { XINCLUDE } from './refentry.js';

/** Every way in which a document can name another file. */
const WAYS = {
  entity: (href) => `<!DOCTYPE para [ <!ENTITY e SYSTEM "${href}.xml"> ]><para>&e;</para>`,
  'parameter entity': (href) => `<!DOCTYPE para [ <!ENTITY % p SYSTEM "${href}.ent"> %p; ]><para>&e;</para>`,
  DTD: (href) => `<!DOCTYPE para SYSTEM "${href}.ent"><para>&e;</para>`,
  XInclude: (href) => `<para><xi:include ${XINCLUDE} href="${href}.xml"/></para>`,
  'text XInclude': (href) => `<para><xi:include ${XINCLUDE} href="${href}.xml" parse="text"/></para>`,
  textdata: (href) => `<screen><textobject><textdata fileref="${href}.xml"/></textobject></screen>`,
};

const OUTSIDE = { 'private.xml': '<phrase>hidden</phrase>', 'private.ent': '<!ENTITY e "hidden">' };

for (const [way, write] of Object.entries(WAYS)) {
  test(`${way}: a file outside the project is read only with unsafe`, async (t) => {
    const box = sandbox(t, { ...OUTSIDE, 'project/a.xml': '' });
    symlinkSync(box.dir, box.path('project/link'));
    const options = { cwd: box.path('project'), config: false, format: 'docbook' };
    const routes = ['../private', '%2E%2E/private', 'link/private', box.path('private')];
    for (const href of [...routes, `file://${box.path('private')}`]) {
      box.write({ 'project/a.xml': write(href) });
      const refused = await convert('a.xml', options);
      assert.deepEqual(
        [refused.files, refused.diagnostics.map(({ code }) => code)],
        [[], ['out-of-reach']],
        href,
      );
      assert.match((await convert('a.xml', { ...options, unsafe: true })).files[0].content, /hidden/, href);
    }
  });
}

test('no URL is fetched, even with unsafe', async (t) => {
  let connections = 0;
  const server = createServer((_, response) => response.end('<phrase/>')).on(
    'connection',
    () => connections++,
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/a`;
  const box = sandbox(t);
  for (const [way, write] of Object.entries(WAYS)) {
    const options = { cwd: box.dir, config: false, format: 'docbook', unsafe: true, text: write(url) };
    const { ok, diagnostics } = await convert('a.xml', options);
    assert.ok(!ok && diagnostics[0].message.includes(url), way);
  }
  // Any earlier connection would be accepted before this one.
  await (await fetch(url, { headers: { connection: 'close' } })).text();
  assert.equal(connections, 1);
});

const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index));
const include = (href, more = '') => `<xi:include ${XINCLUDE} href="${href}" ${more}/>`;
const tenfold = (index) => `<!ENTITY e${index + 1} "${`&e${index};`.repeat(10)}">`;

const EXCESSES = {
  'entities-within-entities': `<!DOCTYPE a [<!ENTITY e0 "ha">${numbered(12, tenfold).join('')}]><para>&e12;</para>`,
  'entities-in-an-attribute': `<!DOCTYPE a [<!ENTITY e0 "ha">${numbered(12, tenfold).join('')}]><para role="&e12;"/>`,
  'one-entity-often': `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(100_000)}">]><para>${'&e;'.repeat(50_000)}</para>`,
  'deep-elements': `${'<para>'.repeat(100_000)}${'</para>'.repeat(100_000)}`,
  'deep-includes': `<para>${include('chain0.inc')}</para>`,
  'doubling-includes': `<para>${include('double0.inc')}</para>`,
  'one-text-often': `<para>${include('large.inc', 'parse="text"').repeat(1000)}</para>`,
};

test('documents past a limit are refused, within a cap on memory and time', async (t) => {
  const box = sandbox(t, {
    ...Object.fromEntries([
      ...Object.entries(EXCESSES).map(([name, text]) => [`${name}.xml`, text]),
      ...numbered(70, (n) => [`chain${n}.inc`, `<phrase>${include(`chain${n + 1}.inc`)}</phrase>`]),
      ...numbered(40, (n) => [
        `double${n}.inc`,
        `<phrase>${include(`double${n + 1}.inc`).repeat(2)}</phrase>`,
      ]),
    ]),
    'double40.inc': '<phrase/>',
    'large.inc': 'x'.repeat(1_000_000),
  });
  const sources = Object.keys(EXCESSES).map((name) => `${name}.xml`);
  const args = ['--max-old-space-size=512', MANWRIGHT, 'build', '-f', 'docbook', ...sources];
  const { exitCode, stderr } = await box.run(process.execPath, args, { timeout: 60_000 });
  assert.equal(exitCode, 1, stderr);
  assert.deepEqual(
    stderr.match(/\[[\w-]+\]$/gm),
    sources.map(() => '[limit-exceeded]'),
  );
});
