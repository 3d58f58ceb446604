import { availableParallelism } from 'node:os';

/** Does `work` on each item, `jobs` at a time. After a failure it starts no more, and waits for the rest. */
export async function inParallel<Item>(
  items: readonly Item[],
  jobs: number | undefined,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = items.toReversed();
  const lane = async (): Promise<void> => {
    try {
      while (waiting.length > 0) await work(waiting.pop() as Item);
    } finally {
      waiting.length = 0;
    }
  };
  const count = Math.min(jobs ?? availableParallelism(), items.length);
  for (const outcome of await Promise.allSettled(Array.from({ length: count }, lane))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}
