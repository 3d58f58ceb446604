import assert from 'node:assert/strict';
import { test } from 'node:test';
import { select } from '../../scripts/html/inspect.js';
import { placesOf } from '../support/outputs.js';
import { docbook, render, site } from './support.js';

const ARTICLE = docbook('article', '<title>A</title><para>Text.</para>');
const FILES = {
  'doc/sub/a.xml': ARTICLE,
  'plain.css': 'p > a::after { content: "<&" }',
  'own.css.xml': '<?xml version="1.0"?>\n<style>p &gt; b { color: red }</style>',
  'broken.xml': '<style>',
};

async function styled(t, params) {
  const built = await site(t, FILES, { params });
  return {
    ...built,
    linked: () => built.at('sub/a.html', '//h:link[@rel="stylesheet"]/@href'),
    written: () => built.box.list('out/html').filter((name) => name.endsWith('.css')),
  };
}

test('custom CSS is written, and linked after the default and before html.stylesheet', async (t) => {
  const params = { 'custom.css.source': 'plain.css', 'html.stylesheet': 'site.css /top.css' };
  const { linked, written, box, rebuild } = await styled(t, params);
  assert.deepEqual(linked(), ['../docbook.css', '../plain.css', '../site.css', '/top.css']);
  assert.deepEqual(written(), ['docbook.css', 'plain.css']);
  box.write({ 'plain.css': 'p {}' });
  await rebuild();
  assert.equal(box.read('out/html/plain.css'), 'p {}');
});

test('CSS may be XML with a style root, and may replace the default', async (t) => {
  const { linked, written, box } = await styled(t, { 'docbook.css.source': 'own.css.xml' });
  assert.deepEqual([linked(), written()], [['../own.css'], ['own.css']]);
  assert.equal(box.read('out/html/own.css'), 'p > b { color: red }');
});

test('the default CSS can go unlinked, or be left out', async (t) => {
  const unlinked = await styled(t, { 'docbook.css.link': 0 });
  assert.deepEqual([unlinked.linked(), unlinked.written()], [[], ['docbook.css']]);
  const none = await styled(t, { 'docbook.css.source': '' });
  assert.deepEqual([none.linked(), none.written()], [[], []]);
});

test('generate.css.header puts the CSS in the page', async (t) => {
  const { linked, written, at } = await styled(t, {
    'generate.css.header': 1,
    'custom.css.source': 'plain.css',
  });
  assert.deepEqual([linked(), written()], [[], []]);
  assert.ok(at('sub/a.html', '//h:style')[1].includes(FILES['plain.css']));
});

test('missing or broken CSS is an error', async (t) => {
  const faultOf = async (name) => placesOf((await styled(t, { 'custom.css.source': name })).outcome);
  assert.deepEqual(await faultOf('gone.css'), ['a.xml:1 missing-stylesheet']);
  assert.deepEqual(await faultOf('broken.xml'), ['broken.xml:1 missing-stylesheet']);
});

test('a file that stands alone needs no other, unless it is told to', async () => {
  const alone = await render(ARTICLE);
  assert.equal(alone.files.length, 1);
  assert.deepEqual(select(alone.html, '//h:link | //h:script | //h:header'), [[]]);
  const { files } = await render(ARTICLE, { params: { 'generate.css.header': 0 } });
  assert.deepEqual(
    files.map(({ path }) => path),
    ['case.html', 'docbook.css'],
  );
});
