// Runs the cases in cases/*.txt. Each is a line `%% what it shows`, a source, and then parts:
//
//   % shows           the page at 80 columns under groff and mandoc, with «bold» and ‹italic›
//   % mandoc shows    where mandoc differs
//   % with            stylesheet parameters, one NAME=VALUE a line
//   % layer           the content of a customization layer
//   % roff has        lines of text that the roff must hold
//   % warns           the diagnostics, one `LINE CODE` a line; otherwise there must be none
//
// A source that starts with `<` is DocBook. Unless it is a whole page, it goes under DESCRIPTION.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { groffPadsBoxes } from '../support/formatters.js';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { convertText, screensOf } from './pages.js';

const FOLDER = new URL('cases/', import.meta.url);

function parseCase(text) {
  const [head, ...rest] = text.split(/^% (.+)\n/m);
  const [name, ...source] = head.split('\n');
  const parts = { name, source: source.join('\n').trim() };
  for (let at = 0; at < rest.length; at += 2) parts[rest[at]] = rest[at + 1].trimEnd();
  return parts;
}

function optionsOf(t, parts) {
  const params = Object.fromEntries(linesOf(parts.with).map((line) => line.split(/=(.*)/, 2)));
  if (!parts.layer) return { params };
  const layer = `<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="1.0">${parts.layer}</xsl:stylesheet>`;
  return { params, layers: [sandbox(t, { 'layer.xsl': layer }).path('layer.xsl')] };
}

const linesOf = (part) => part?.split('\n') ?? [];
const wordsOf = (screen) => screen.match(/[^\s\u2500-\u257f]+/g).sort();

for (const file of readdirSync(FOLDER)) {
  const cases = readFileSync(new URL(file, FOLDER), 'utf8').split(/^%% /m).slice(1).map(parseCase);
  describe(file.replace('.txt', ''), needs('groff', 'mandoc'), () => {
    for (const parts of cases) {
      test(parts.name, async (t) => {
        const { files, diagnostics } = await convertText(parts.source, optionsOf(t, parts));
        assert.deepEqual(
          diagnostics.map(({ line, code }) => `${line} ${code}`),
          linesOf(parts.warns),
        );
        const roff = files[0].content;
        for (const text of linesOf(parts['roff has']))
          assert.ok(roff.includes(text), `no ${text} in\n${roff}`);
        const [groff, mandoc] = screensOf(roff);
        if (groff.includes('┌') && groffPadsBoxes()) assert.deepEqual(wordsOf(groff), wordsOf(parts.shows));
        else assert.equal(groff, parts.shows);
        assert.equal(mandoc, parts['mandoc shows'] ?? parts.shows);
      });
    }
  });
}
