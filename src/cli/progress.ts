/** A build that is over sooner than this shows no progress at all. */
const PATIENCE_MS = 400;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

export interface Progress {
  update(done: number, total: number): void;
  clear(): void;
}

/** A line on standard error that is redrawn on a terminal, and absent in a pipe. */
export function progressLine(quiet = false): Progress {
  const enabled = !quiet && process.stderr.isTTY && process.env.TERM !== 'dumb';
  let start: number | undefined;
  let shown = false;
  return {
    update(done, total) {
      start ??= performance.now();
      if (!enabled || performance.now() - start < PATIENCE_MS) return;
      const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
      process.stderr.write(`${ERASE_LINE}[${bar}] ${done}/${total}`);
      shown = true;
    },
    clear() {
      if (shown) process.stderr.write(ERASE_LINE);
      start = undefined;
      shown = false;
    },
  };
}
