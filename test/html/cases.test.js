// Each case in cases/*.txt is `=== its name`, any parameters as NAME=VALUE, DocBook, `---` with the codes of
// the warnings that it draws, and the HTML. Line breaks between the HTML's tags do not count.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { select } from '../../scripts/html/inspect.js';
import { VALIDATOR, validationErrors } from '../../scripts/html/validator.js';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { docbook, render } from './support.js';

const FOLDER = new URL('cases/', import.meta.url);
const CASE = /^=== (.*)\n((?:[\w.]+=.*\n)*)([\s\S]*?)\n---(.*)\n([\s\S]*?)(?=^=== |$(?![\s\S]))/gm;

const cases = readdirSync(FOLDER).flatMap((file) =>
  [...readFileSync(new URL(file, FOLDER), 'utf8').matchAll(CASE)].map(
    ([, name, settings, body, codes, expected]) => ({
      name: `${file.replace('.txt', '')}: ${name}`,
      params: Object.fromEntries([...settings.matchAll(/^(.*?)=(.*)$/gm)].map(([, ...pair]) => pair)),
      source: docbook('article', `<title>Case</title>${body}`),
      codes: codes.split(' ').filter(Boolean),
      expected,
    }),
  ),
);

const unbroken = (html) => html.replace(/>\n+</g, '><').trim();

for (const { name, params, source, codes, expected } of cases) {
  test(name, async () => {
    const { html, diagnostics } = await render(source, { params });
    const [, article, notes] = /<\/h1>(.*)<\/section>(.*)<\/main>/s.exec(html);
    assert.equal(unbroken(article + notes).replace(/<a class="permalink".*?<\/a>/g, ''), unbroken(expected));
    assert.deepEqual([...new Set(diagnostics.map(({ code }) => code))], codes);
    assert.deepEqual(select(html, '/h:html/h:head/h:title'), [['Case']], 'it is well-formed XML');
  });
}

test('every case is valid HTML5', needs('java', VALIDATOR), async (t) => {
  const box = sandbox(t);
  for (const { name, params, source } of cases) {
    box.write({ [`${name.replace(/\W+/g, '-')}.html`]: (await render(source, { params })).html });
  }
  assert.deepEqual(await validationErrors(box.list('.').map(box.path)), []);
});
