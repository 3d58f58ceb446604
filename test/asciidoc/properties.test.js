import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { dialects, documents, inlineMarkup } from './generators.js';
import { convertText, SCHEMA, textOfXml } from './support.js';

const runs = (numRuns) => ({ seed: 2031, numRuns });

test('any inline markup gives well-formed DocBook that keeps the words around it', () =>
  fc.assert(
    fc.asyncProperty(inlineMarkup, dialects, async (markup, dialect) => {
      const { output } = await convertText(
        `:experimental:\n\nfirst ${markup.replace(/\n+/g, '\nx')} last`,
        dialect,
      );
      assert.match(textOfXml(output), /first[\s\S]*last/);
    }),
    runs(600),
  ));

test('any input gives a document or an error, never a crash', () => {
  const outputs = fc.constantFrom(
    {},
    {},
    { backend: 'direct', format: 'man' },
    { backend: 'direct', format: 'html' },
  );
  const inputs = fc.oneof(documents, fc.string({ unit: 'binary' }), fc.string({ size: 'medium' }));
  return fc.assert(
    fc.asyncProperty(inputs, dialects, outputs, async (text, dialect, wanted) => {
      const { output, diagnostics } = await convertText(text, { ...dialect, ...wanted });
      assert.deepEqual(
        diagnostics.filter(({ code }) => code === 'internal-error'),
        [],
      );
      assert.equal(
        output === undefined,
        diagnostics.some(({ severity }) => severity === 'error'),
      );
      if (output && !wanted.format) textOfXml(output);
    }),
    runs(600),
  );
});

test('any document without passthroughs gives valid DocBook', needs('jing', SCHEMA), async (t) => {
  const withoutPassthroughs = documents.filter((text) => !/\+\+\+|pass:/.test(text));
  const files = {};
  for (const [index, [text, dialect]] of fc
    .sample(fc.tuple(withoutPassthroughs, dialects), runs(300))
    .entries()) {
    const { output } = await convertText(text, dialect);
    if (output) files[`${index}.xml`] = output;
  }
  assert.ok(Object.keys(files).length > 150);
  const { stdout, exitCode } = await sandbox(t, files).run('jing', [SCHEMA, ...Object.keys(files)]);
  assert.deepEqual({ stdout, exitCode }, { stdout: '', exitCode: 0 });
});
