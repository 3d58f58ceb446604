// The modules of `-r`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sandbox } from '../support/sandbox.js';
import { convertText } from './support.js';

const BUG_MACRO = `(registry) => registry.inlineMacro('bug', function () {
  this.process((parent, target) =>
    this.createInline(parent, 'anchor', 'bug ' + target, { type: 'link', target: 'https://example.org/' + target }));
})`;

async function convertWith(t, name, code, source, settings) {
  const box = sandbox(t, { [name]: code });
  return convertText(source, { folder: box.dir, requires: [box.path(name)], ...settings });
}

for (const [name, code] of Object.entries({
  'named.mjs': `export const register = ${BUG_MACRO};`,
  'default.mjs': `export default ${BUG_MACRO};`,
  'common.cjs': `module.exports.register = ${BUG_MACRO};`,
})) {
  test(`${name} registers a macro`, async (t) => {
    const { output } = await convertWith(t, name, code, 'See bug:7[].');
    assert.match(output, /See <link xlink:href="https:\/\/example.org\/7">bug 7<\/link>\./);
  });
}

test('a module works with the direct backend', async (t) => {
  const code = `export default ${BUG_MACRO};`;
  const { output } = await convertWith(t, 'a.mjs', code, 'bug:7[]', { backend: 'direct', format: 'html' });
  assert.match(output, /<a href="https:\/\/example.org\/7">bug 7<\/a>/);
});

test('every kind of processor runs', async (t) => {
  const code = `export function register(registry) {
    registry.preprocessor(function () { this.process((document, reader) => { document.setAttribute('who', 'pre'); return reader; }); });
    registry.includeProcessor(function () {
      this.handles((target) => target === 'made');
      this.process((document, reader, target, attributes) => { reader.pushInclude(['included'], target, target, 1, attributes); });
    });
    registry.block('shout', function () {
      this.onContext('paragraph');
      this.process((parent, reader) => this.createBlock(parent, 'paragraph', reader.getLines().join('\\n').toUpperCase()));
    });
    registry.blockMacro('list', function () {
      this.process(async (parent, target) => { await this.parseContent(parent, '* ' + target); });
    });
    registry.treeProcessor(function () { this.process((document) => { document.append(this.createBlock(document, 'paragraph', 'tree')); }); });
    registry.postprocessor(function () { this.process((document, output) => output.replace('BEFORE', 'after')); });
  }`;
  const source = '{who}\n\ninclude::made[]\n\n[shout]\nloud before\n\nlist::item[]';
  const { output, places } = await convertWith(t, 'all.mjs', code, source);
  assert.deepEqual(places, []);
  assert.deepEqual(output.match(/(?<=<simpara>)[^<]+/g), ['pre', 'included', 'LOUD after', 'item', 'tree']);
});

test('an edited module is loaded again', async (t) => {
  const code = (word) => `exports.register = (registry) => registry.inlineMacro('x', function () {
    this.process((parent) => this.createInline(parent, 'quoted', '${word}'));
  });`;
  const box = sandbox(t);
  for (const word of ['first', 'second']) {
    box.write({ 'a.cjs': code(word) });
    const { output } = await convertText('x:y[]', { folder: box.dir, requires: [box.path('a.cjs')] });
    assert.match(output, new RegExp(`<simpara>${word}<`));
  }
});

test("an error in a macro names the page's line and the module's", async (t) => {
  const code = `export default (registry) => registry.inlineMacro('bug', function () {
    this.process(() => { throw new Error('no tracker'); });
  });`;
  const { places, diagnostics } = await convertWith(t, 'a.mjs', code, 'Text.\n\nbug:7[]');
  assert.deepEqual(places, ['page.adoc:3 extension-failed']);
  assert.match(diagnostics[0].message, /a\.mjs:2 failed: no tracker/);
});

test('a module with no register function, and a Ruby one, are refused', async (t) => {
  assert.deepEqual((await convertWith(t, 'a.mjs', 'export const a = 1;', '')).places, [
    'a.mjs:1 extension-failed',
  ]);
  assert.deepEqual((await convertWith(t, 'a.rb', 'puts 1', '')).places, ['a.rb:1 ruby-extension']);
});
