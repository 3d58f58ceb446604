// Cold builds, beside the tools that manwright replaces.
import { join } from 'node:path';
import { htmlChain, manChain, rubyDirect, runsWith } from './chains.js';
import { buildCold } from './manual.js';
import { inTurns, median, printTable, ratio, summarize } from './measure.js';

const OURS = 'manwright';

export async function benchMan({ manual, scratch, runs, chainRuns }) {
  const folder = join(scratch, 'chain');
  const chain = (name, program) => ({
    name,
    runs: runsWith([program, 'xmlto', 'make'], chainRuns),
    run: () => manChain(program, manual, folder),
  });
  const results = await inTurns([
    { name: OURS, runs, run: () => buildCold(manual, '-f', 'man', '--verbose') },
    chain('asciidoctor + xmlto, make -j', 'asciidoctor'),
    chain('asciidoc.py + xmlto, make -j', 'asciidoc'),
    {
      name: 'Ruby Asciidoctor, direct',
      runs: runsWith(['asciidoctor'], runs),
      run: () => rubyDirect(manual, folder),
    },
  ]);
  printBeside('Man pages, cold', results);
}

export async function benchHtml({ manual, scratch, runs, chainRuns }) {
  const CHAIN = 'asciidoctor + xsltproc, make -j';
  const sources = manual.pages.map(({ source }) => source);
  const results = await inTurns([
    { name: OURS, runs, run: () => buildCold(manual, '-f', 'html', '--verbose', ...sources) },
    {
      name: CHAIN,
      runs: runsWith(['asciidoctor', 'xsltproc', 'make'], chainRuns),
      async run() {
        const { reading, rendering } = await htmlChain(manual, join(scratch, 'chain'));
        const megabytes = Math.max(reading.megabytes, rendering.megabytes);
        return { seconds: reading.seconds + rendering.seconds, megabytes, rendering };
      },
    },
  ]);
  const samples = results.get(CHAIN)?.samples;
  if (samples) results.set('  of which xsltproc', summarize(samples.map(({ rendering }) => rendering)));
  printBeside('HTML of the pages, cold', results);
}

function printBeside(title, results) {
  const ours = results.get(OURS);
  printTable(title, results, (name, result) => (name === OURS ? '' : ratio(result, ours, 'our time')));

  const byRun = ours.samples.map(({ stdout, seconds }) => {
    const stages = [...stdout.matchAll(/^stage (\w+): (\d+) ms$/gm)].map(([, name, ms]) => [name, ms / 1000]);
    return new Map([...stages, ['the rest', stages.reduce((left, [, time]) => left - time, seconds)]]);
  });
  const stages = [...byRun[0].keys()].map((name) => [name, median(byRun.map((run) => run.get(name)))]);
  // With workers the stages overlap, and nothing is left over.
  const shown = stages.filter(([, seconds]) => seconds > 0);
  console.log(
    `  Our time by stage: ${shown.map(([name, seconds]) => `${name} ${seconds.toFixed(2)} s`).join(', ')}`,
  );
}
