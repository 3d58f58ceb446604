// Ten times the pages, and one page ten times the size.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { buildCold } from './manual.js';
import { inTurns, printTable, ratio } from './measure.js';

const TIMES = 10;

export async function benchScaling({ manual, scratch, runs }) {
  const largest = manual.pages.at(-1);
  const copies = copiesOf(manual, join(scratch, 'copies'));
  const text = readFileSync(largest.source, 'utf8');
  const buildLargest = (content) => {
    writeFileSync(largest.source, content);
    return buildCold(manual, '-f', 'man', largest.source);
  };
  const names = [
    'the manual',
    `${TIMES} copies of it`,
    largest.name,
    `${largest.name}, ${TIMES} times as long`,
  ];
  const builds = [
    () => buildCold(manual, '-f', 'man'),
    () => buildCold(copies, '-f', 'man'),
    () => buildLargest(text),
    () => buildLargest(withBodyRepeated(text)).finally(() => writeFileSync(largest.source, text)),
  ];
  const results = await inTurns(
    names.map((name, at) => ({ name, runs: Math.min(runs, 3), run: builds[at] })),
  );
  rmSync(copies.root, { recursive: true });
  printTable('Scaling, cold', results, (name, result) => {
    const at = names.indexOf(name);
    return at % 2 === 1 ? ratio(result, results.get(names[at - 1]), 'the time') : '';
  });
}

/** One project, in which each copy is a translation, so that their pages claim different files. */
function copiesOf(manual, root) {
  const {
    sources: _,
    exclude,
    overrides,
    ...options
  } = JSON.parse(JSON.stringify(manual.project.configured).replaceAll(manual.root, join(root, 'qaa')));
  const languages = Array.from({ length: TIMES }, (_, n) => `qa${String.fromCharCode(97 + n)}`);
  for (const lang of languages) {
    cpSync(manual.root, join(root, lang), { recursive: true, filter: (path) => basename(path) !== '.git' });
  }
  const configuration = {
    ...options,
    sources: languages.flatMap((lang) =>
      manual.pages.map(({ source }) => join(lang, relative(manual.root, source))),
    ),
    overrides: languages.flatMap((lang) => [
      ...(overrides ?? []).map((entry) => ({ ...entry, files: entry.files.map((glob) => join(lang, glob)) })),
      { files: [`${lang}/**`], attributes: { lang } },
    ]),
  };
  writeFileSync(join(root, 'manwright.json'), JSON.stringify(configuration));
  return { root, out: manual.out };
}

function withBodyRepeated(text) {
  const [head] = /^.*?\bNAME\b.*? -+ .*?\n\n/s.exec(text) ?? [];
  if (!head) throw new Error('the largest page has no NAME section of its own');
  return head + `${text.slice(head.length)}\n\n`.repeat(TIMES);
}
