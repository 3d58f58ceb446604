import assert from 'node:assert/strict';
import { test } from 'node:test';
import { kindOfSource } from '../../dist/src/project/source-kind.js';
import { sandbox } from '../support/sandbox.js';

test('a file whose text is too much for a pattern is judged by its name', (t) => {
  const box = sandbox(t, { 'frob.1.xml': `<${'я'.repeat(8_000_000)}` });
  assert.equal(kindOfSource(box.path('frob.1.xml'), undefined), 'page');
});
