import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { brokenLinks, missingWords } from '../../scripts/html/inspect.js';
import { VALIDATOR, validationErrors } from '../../scripts/html/validator.js';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { docbook, render } from './support.js';

const INLINES = [
  ...['emphasis', 'literal', 'phrase', 'quote', 'superscript', 'replaceable'].map(
    (name) => `<${name}>%</${name}>`,
  ),
  '<link xlink:href="https://example.org/">%</link>',
  '<link linkend="target">%</link>',
  '<xref linkend="target"/>%',
  '<anchor xml:id="ID"/>%',
  '<citation>%</citation>',
  '<citerefentry><refentrytitle>%</refentrytitle><manvolnum>1</manvolnum></citerefentry>',
  '<footnote><para>%</para></footnote>',
  '<indexterm><primary>term</primary></indexterm>%',
];
const BLOCKS = [
  '<screen>% <co xml:id="ID"/></screen>',
  '<literallayout>%</literallayout>',
  '<cmdsynopsis><command>%</command></cmdsynopsis>',
  '<itemizedlist><title>%</title><listitem><para>%</para></listitem></itemizedlist>',
  '<orderedlist><listitem><para>%</para></listitem></orderedlist>',
  '<simplelist><member>%</member></simplelist>',
  '<variablelist><varlistentry><term>%</term><listitem><para>%</para></listitem></varlistentry></variablelist>',
  '<note><bridgehead>%</bridgehead><para>%</para></note>',
  '<blockquote><attribution>%</attribution><para>%</para></blockquote>',
  '<example><title>%</title><para>%</para></example>',
  '<informaltable><tgroup cols="1"><thead><row><entry>%</entry></row></thead><tbody><row><entry>%</entry></row></tbody></tgroup></informaltable>',
  '<mediaobject><textobject><para>%</para></textobject><caption><para>%</para></caption></mediaobject>',
];

/** Any of these inside any other, which is more than DocBook allows. */
const nesting = (depth) =>
  depth === 0
    ? fc.constant('WORD')
    : fc
        .tuple(fc.constantFrom(...INLINES, ...BLOCKS), nesting(depth - 1))
        .map(([outer, inner]) => outer.replaceAll('%', ` WORD ${inner}`));

const documents = fc
  .sample(fc.tuple(nesting(2), fc.array(nesting(3), { minLength: 10, maxLength: 10 })), {
    seed: 6,
    numRuns: 20,
  })
  .map(([title, paragraphs]) => {
    let serial = 0;
    const body = `<title>${title}</title>${paragraphs.map((text) => `<para>${text}</para>`).join('')}`;
    const content = `<title>Any</title><section xml:id="target">${body}</section><index/>`;
    return docbook(
      'article',
      content.replace(/WORD|ID/g, () => `w${++serial}`),
    );
  });

test('any nesting keeps every word and gives valid HTML with working links', async (t) => {
  const box = sandbox(t);
  for (const [number, source] of documents.entries()) {
    const { html, diagnostics } = await render(source, {
      params: { 'citerefentry.url.template': 'https://example.org/{name}' },
    });
    assert.deepEqual(diagnostics, [], source);
    assert.deepEqual(missingWords(source, [html]), [], source);
    box.write({ [`${number}.html`]: html });
  }
  assert.deepEqual(brokenLinks(box.dir), []);
  await t.test('by the validator', needs('java', VALIDATOR), async () => {
    assert.deepEqual(await validationErrors(box.list('.').map(box.path)), []);
  });
});
