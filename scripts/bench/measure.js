import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const GNU_TIME = '/usr/bin/time';
const program = (name) => [process.execPath, fileURLToPath(new URL(`../../bin/${name}.js`, import.meta.url))];

export const MANWRIGHT = program('manwright');
export const DOC_DIFF = program('doc-diff');

/** Extra certificates slow every start of Node, which would flatter the ratio to `node -e 0`. */
export const ENVIRONMENT = {
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  SOURCE_DATE_EPOCH: '0',
};

/** Wall time, and the peak memory of the largest process. It throws if the command fails. */
export async function measure(command, cwd, env = {}) {
  const report = join(tmpdir(), `manwright-bench-${process.pid}.rss`);
  const timed = process.platform === 'linux' && existsSync(GNU_TIME);
  const [file, ...args] = timed ? [GNU_TIME, '-f', '%M', '-o', report, ...command] : command;
  const running = execa(file, args, { cwd, env: { ...ENVIRONMENT, ...env }, stdin: 'ignore' });
  const start = performance.now();
  const { stdout } = await running;
  const seconds = (performance.now() - start) / 1000;
  const megabytes = timed ? Number(readFileSync(report, 'utf8')) / 1024 : Number.NaN;
  rmSync(report, { force: true });
  return { seconds, megabytes, stdout };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs each case `runs` times, taking turns, so that a change in the machine's pace touches all alike.
 * Gives the median time and the highest memory by the case's name. Cases with no runs are left out.
 */
export async function inTurns(cases) {
  const samples = new Map();
  for (let round = 0; cases.some(({ runs }) => round < runs); round++) {
    for (const { name, runs, run } of cases) {
      if (round < runs) samples.set(name, [...(samples.get(name) ?? []), await run(round)]);
    }
  }
  return new Map([...samples].map(([name, taken]) => [name, summarize(taken)]));
}

export function summarize(samples) {
  const times = samples.map(({ seconds }) => seconds);
  return {
    seconds: median(times),
    range: [Math.min(...times), Math.max(...times)],
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
    samples,
  };
}

/** `remark` gives the last column for a name and its result. */
export function printTable(title, results, remark) {
  console.log(`\n${title}`);
  const time = (seconds) => seconds.toFixed(seconds < 1 ? 3 : 2);
  for (const [name, result] of results) {
    const memory = result.megabytes ? `${Math.round(result.megabytes)} MB` : '';
    const columns = [
      name.padEnd(40),
      `${time(result.seconds)} s`.padStart(9),
      `(${result.range.map(time).join('-')})`.padEnd(16),
      memory.padStart(7),
      remark(name, result) ?? '',
    ];
    console.log(`  ${columns.join(' ').trimEnd()}`);
  }
}

export function ratio(result, base, words) {
  const quotient = result.seconds / base.seconds;
  return `${quotient.toFixed(quotient < 2 ? 2 : 1)} × ${words}`;
}
