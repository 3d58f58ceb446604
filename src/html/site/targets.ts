import { posix } from 'node:path';
import type { ListedPage } from '../pages.js';
import type { Placed } from './layout.js';

/** A place in the site. It has no id when it is the top of its file. */
export interface Target {
  path: string;
  id?: string;
}

export function targetIn({ paths, files }: Placed, file: number, id: string | undefined): Target {
  return { path: paths[file] ?? '', id: files[file]?.id === id ? undefined : id };
}

interface Candidate {
  page: ListedPage;
  document: Placed;
  /** A page's own name counts for more than a further one, and that for more than its title. */
  rank: number;
}

/** Finds what links from one document to another mean. */
export class Targets {
  private readonly byName = new Map<string, Candidate[]>();
  private readonly split = new Map<string, Placed>();

  constructor(documents: Placed[]) {
    for (const document of documents) {
      const { kind, folder, stem, pages } = document;
      if (kind === 'split') this.split.set(posix.join(folder, `${stem}.html`), document);
      for (const page of pages) {
        for (const name of new Set([...page.names, page.title])) {
          const rank = name === page.names[0] ? 2 : Number(page.names.includes(name));
          const key = name.toLowerCase();
          this.byName.set(key, [...(this.byName.get(key) ?? []), { page, document, rank }]);
        }
      }
    }
  }

  /** `3` finds a page in `3pm`, but `printf(3)` is never `printf(1)`. */
  page(name: string, section: string, from: Placed): Target | undefined {
    const merit = ({ page, document, rank }: Candidate): number =>
      (document === from && from.kind !== 'page' ? 64 : 0) +
      (page.section === section ? 32 : 0) +
      (page.names.includes(name) ? 16 : 0) +
      (document.folder === from.folder ? 8 : Number(document.folder === '.') * 4) +
      (document.kind === 'page' ? rank + 1 : rank / 4);
    const [best] = (this.byName.get(name.toLowerCase()) ?? [])
      .filter(({ page }) => page.section.startsWith(section) || section.startsWith(page.section))
      .sort((a, b) => merit(b) - merit(a));
    return best && targetIn(best.document, best.page.file, best.page.id);
  }

  /** Where a link to a document's single file leads once that document is chunked. */
  moved(path: string, id: string): Target | undefined {
    const document = this.split.get(path);
    if (!document || document.paths.includes(path)) return undefined;
    const file = Object.hasOwn(document.anchors, id) ? document.anchors[id] : undefined;
    return targetIn(document, file ?? 0, id || undefined);
  }
}
