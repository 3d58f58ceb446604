import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { groff } from '../support/formatters.js';
import { needs } from '../support/tools.js';
import { roffOf, screensOf } from './pages.js';

const SENTENCE =
  'How long the controller waits between two tests of the elements, of which the first is at the start.';
const table = (rows) =>
  `|===\n${Array.from({ length: rows }, (_, row) => `|KILN_ELEMENT_${row} |seconds |${SENTENCE}\n`).join('')}|===`;

test(
  'a table of several pages is boxed throughout, and draws on nothing after it',
  needs('groff', 'mandoc'),
  async () => {
    for (const screen of screensOf(await roffOf(`${table(100)}\n\nAfter.`))) {
      const lines = screen.split('\n');
      assert.deepEqual(lines.splice(-2), ['', 'After.']);
      assert.deepEqual(
        lines.filter((line) => !/^[┌├│└].{1,71}[┐┤│┘]$/.test(line)),
        [],
      );
      assert.equal(screen.match(/KILN_ELEMENT_/g).length, 100);
    }
  },
);

test('every row of a long table is printed', needs('groff'), async () => {
  const input = await roffOf(table(100));
  const { stdout, stderr } = spawnSync('groff', ['-t', '-man', '-Tps', '-ww', '-a'], {
    input,
    encoding: 'utf8',
  });
  // groff 1.23 remarks on any box that crosses a page.
  assert.equal(stderr.replace(/.*boxed, unkept table.*\n/, ''), '');
  assert.equal(stdout.match(/KILN_ELEMENT_/g).length, 100);
});

test('a table uses the room of a wide terminal', needs('groff'), async () => {
  const roff = await roffOf(`|===\n|${SENTENCE} |${SENTENCE.toUpperCase()} And more.\n|===`);
  const { text, warnings } = groff(roff, { width: 240 });
  assert.deepEqual(warnings, []);
  assert.ok(text.includes(SENTENCE) && text.includes(SENTENCE.toUpperCase()), text);
});
