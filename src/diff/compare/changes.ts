import { inParallel } from '../in-parallel.js';
import type { Page } from '../page.js';
import { plainText } from '../read/lines.js';
import type { PageReader } from '../read/page-reader.js';
import { pinRoff } from '../read/pin-roff.js';
import type { DiffRequest } from '../request.js';
import { type Hunk, hunksOf } from './hunks.js';
import { findRenames, type ReadPage } from './renames.js';

export interface PageChange {
  status: 'added' | 'removed' | 'renamed' | 'modified';
  /** The page's path on each side. They differ only for a renamed page. */
  from: string;
  to: string;
  /** Of a renamed page, in percent. */
  similarity?: number;
  hunks: Hunk[];
  insertions: number;
  deletions: number;
}

const NOTHING = plainText('', []);

/** The pages that differ for a reader, by path. Only those whose files differ are formatted. */
export async function findChanges(
  from: readonly Page[],
  to: readonly Page[],
  reader: PageReader,
  request: DiffRequest,
): Promise<PageChange[]> {
  const byPath = (pages: readonly Page[]): Map<string, Page> =>
    new Map(
      pages.map((page) => [
        page.path,
        request.reading.format === 'man' ? { ...page, content: pinRoff(page) } : page,
      ]),
    );
  const [before, after] = [byPath(from), byPath(to)];
  const paths = [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path)?.content !== after.get(path)?.content,
  );
  const sizeOf = (path: string): number => (after.get(path) ?? before.get(path))?.content.length ?? 0;
  paths.sort((a, b) => sizeOf(b) - sizeOf(a));

  const changes: PageChange[] = [];
  const add = (
    status: PageChange['status'],
    old: ReadPage | undefined,
    now: ReadPage | undefined,
    similarity?: number,
  ): void => {
    const hunks = hunksOf(old?.text ?? NOTHING, now?.text ?? NOTHING, request.strictness, request.context);
    if (status === 'modified' && hunks.length === 0) return;
    const blocks = hunks.flatMap((hunk) => hunk.blocks).filter(({ isSame }) => !isSame);
    const count = (side: 'from' | 'to'): number => blocks.reduce((sum, block) => sum + block[side].length, 0);
    const [fromPath, toPath] = [(old ?? now)?.path ?? '', (now ?? old)?.path ?? ''];
    changes.push({
      status,
      from: fromPath,
      to: toPath,
      similarity,
      hunks,
      insertions: count('to'),
      deletions: count('from'),
    });
  };

  const [removed, added]: [ReadPage[], ReadPage[]] = [[], []];
  const read = async (page: Page | undefined): Promise<ReadPage | undefined> =>
    page && { ...page, text: await reader.read(page) };
  let done = 0;
  await inParallel(paths, request.project.options.jobs, async (path) => {
    const [old, now] = [await read(before.get(path)), await read(after.get(path))];
    if (old && now) add('modified', old, now);
    else if (old) removed.push(old);
    else if (now) added.push(now);
    request.onProgress?.(++done, paths.length);
  });

  const byName = (a: Page, b: Page): number => (a.path < b.path ? -1 : 1);
  const renames = request.renames ? findRenames(removed.sort(byName), added.sort(byName)) : [];
  const renamed = new Set(renames.flatMap((rename) => [rename.from, rename.to]));
  for (const rename of renames) add('renamed', rename.from, rename.to, rename.similarity);
  for (const page of removed) if (!renamed.has(page)) add('removed', page, undefined);
  for (const page of added) if (!renamed.has(page)) add('added', undefined, page);
  return changes.sort((a, b) => (a.to < b.to ? -1 : 1));
}
