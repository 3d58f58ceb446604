import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { SourceJob, SourceResult } from './convert-source.js';

/** A worker spends about a second loading and warming up, which this many pages repay. */
const PAGES_PER_WORKER = 40;

/** V8's compiler threads keep a second core busy for each worker, so two cores gain nothing from one. */
export function defaultJobs(pages: number): number {
  return Math.max(1, Math.min(Math.floor(availableParallelism() / 2), Math.floor(pages / PAGES_PER_WORKER)));
}

/** Converts the jobs, starting them in order, and hands over each result as it is ready. */
export async function convertAll<Job extends SourceJob>(
  jobs: readonly Job[],
  workers: number | undefined,
  receive: (job: Job, result: SourceResult) => void | Promise<void>,
): Promise<void> {
  const threads = Math.min(workers ?? defaultJobs(jobs.length), jobs.length);
  if (threads === 0) return;
  if (threads === 1) {
    const { convertSource } = await import('./convert-source.js');
    for (const job of jobs) {
      await receive(job, await convertSource(job));
      // Conversion never waits for anything, so signals would not be seen without this.
      await setImmediate();
    }
    return;
  }
  const { Tinypool } = await import('tinypool');
  const filename = new URL('./worker.js', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  try {
    await Promise.all(jobs.map(async (job) => receive(job, await pool.run(job))));
  } finally {
    pool.cancelPendingTasks();
    await pool.destroy();
  }
}
