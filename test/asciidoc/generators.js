import fc from 'fast-check';

const MARKS = [
  ...'* ** _ __ ` `` + ++ +++ # ## ^ ~ \' \'\' " "` `" $$ \\ [ ] [[ ]] (( )) ((( ))) << >> < > & , ; : . -- ... { }'.split(
    ' ',
  ),
  ...'[.role] [#id] [[a]] [[[b]]] <<a>> <<a, {empty} {lt} {amp} {nbsp} &nbsp; &#1; &#xD800; &bogus; (C) -> é 部'.split(
    ' ',
  ),
  ...'footnote:[ footnote:n[ link:x[ https://example.org/a_b_[ https://example.org image:a.png[ xref:a['.split(
    ' ',
  ),
  ...'man:ls[ linkgit:git[1] pass:[ pass:q[ kbd:[ btn:[ menu:File[ stem:[ indexterm:[ anchor:c[ a@example.org'.split(
    ' ',
  ),
  ' +\n',
  '\n',
];

const piece = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...MARKS) },
  { weight: 2, arbitrary: fc.constant(' ') },
  { weight: 2, arbitrary: fc.constantFrom('word', 'x') },
);

export const inlineMarkup = fc.array(piece, { maxLength: 24, size: 'max' }).map((pieces) => pieces.join(''));

const LINES = [
  ...[
    '',
    '',
    '',
    '',
    '+',
    '--',
    '----',
    '....',
    '====',
    '****',
    '____',
    '////',
    '|===',
    ',===',
    '!===',
    '```',
  ],
  ...["'''", '<<<', '// comment', '~~~~~', 'Title', '-----', 'image::a.png[]', 'video::a[]', 'toc::[]'],
  ...'verse quote,A,B source,c NOTE horizontal qanda glossary bibliography abstract appendix preface index partintro'
    .split(' ')
    .map((style) => `[${style}]`),
  ...'discrete synopsis stem colophon dedication %header %footer cols="a,2" cols=3 start=x #id [a] loweralpha'
    .split(' ')
    .map((style) => `[${style}]`),
  ...[
    'ifdef::a[]',
    'ifndef::a[]',
    'ifeval::[1 > 2]',
    'endif::[]',
    'include::missing[]',
    ':a!:',
    ':leveloffset: +1',
  ],
];
const PREFIXES = [
  ...[
    '',
    '',
    ' ',
    '\t',
    '* ',
    '** ',
    '. ',
    '3. ',
    '- [x] ',
    'term:: ',
    'term;; ',
    '<1> ',
    'code <1>\n',
    '> ',
  ],
  ...['= ', '== ', '=== ', '==== ', '.', 'NOTE: ', ':a: ', '|', '|a |', '2+|', '.2+|', 'a|', 'l|', '3*|'],
];

const shortMarkup = fc.array(piece, { maxLength: 4 }).map((pieces) => `w${pieces.join('')}`);
const line = fc.oneof(
  fc.constantFrom(...LINES),
  fc.tuple(fc.constantFrom(...PREFIXES), shortMarkup).map((parts) => parts.join('')),
);

const HEADERS = [
  '= frob(1)\n\n== NAME\n\nfrob - tidy\n\n== DESCRIPTION\n\n',
  '= frob(1)\n\n== NAME\n\nfrob - tidy',
  '= Guide\n:experimental:\n\n',
  '= Guide\n:doctype: book\n\n',
  '= Guide\n',
  '',
];

export const documents = fc
  .tuple(fc.constantFrom(...HEADERS), fc.array(line, { maxLength: 25, size: 'max' }))
  .map(([header, lines]) => header + lines.join('\n'));

export const dialects = fc.constantFrom({}, { compat: true }, { compat: true, synopsis: true });
