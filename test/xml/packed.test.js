import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packTree, unpackTree } from '../../dist/src/xml/packed.js';
import { element } from '../../dist/src/xml/tree.js';

test('a packed tree keeps its text, instructions, namespaces and places', () => {
  const math = { ...element('math', { file: '/b.xml', line: 7 }, {}, ['𝑥']), namespace: 'urn:math' };
  const tree = element('para', { file: '/a.xml', line: 2 }, { 'xml:id': 'x' }, [
    '',
    'ab',
    { target: 'dbhtml', data: 'stop-chunking' },
    math,
    element('sbr', { file: '/a.xml', line: 3 }),
  ]);
  assert.deepEqual(unpackTree(packTree(tree)), tree);
});
