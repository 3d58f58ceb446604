import type { Page } from '../page.js';
import type { PageText } from '../read/lines.js';
import { aliasTarget } from '../read/pin-roff.js';

export interface ReadPage extends Page {
  text: PageText;
}

export interface Rename {
  from: ReadPage;
  to: ReadPage;
  /** In percent. */
  similarity: number;
}

/** As for git, a page is another one renamed if half of it is the same. */
const LEAST_SIMILARITY = 50;

/** Pairs the pages that are gone with those that are new: by their source, else by their text. */
export function findRenames(removed: readonly ReadPage[], added: readonly ReadPage[]): Rename[] {
  const measured = (pages: readonly ReadPage[]) =>
    pages
      .filter(({ content }) => !aliasTarget(content))
      .map((page) => ({ page, weights: weightsOf(page.text) }));
  const arrivals = measured(added);
  const candidates = measured(removed).flatMap((from) =>
    arrivals.flatMap((to) => {
      const similarity = similarityOf(from.weights, to.weights);
      const isSameSource = from.page.source !== undefined && from.page.source === to.page.source;
      return isSameSource || similarity >= LEAST_SIMILARITY
        ? [{ from: from.page, to: to.page, similarity, isSameSource }]
        : [];
    }),
  );
  candidates.sort((a, b) => Number(b.isSameSource) - Number(a.isSameSource) || b.similarity - a.similarity);
  const taken = new Set<ReadPage>();
  return candidates.filter(({ from, to }) => !taken.has(from) && !taken.has(to) && taken.add(from).add(to));
}

interface Weights {
  /** How many characters each distinct line accounts for. */
  byLine: Map<string, number>;
  total: number;
}

/** Not of the lines that every page has: its frame, and in roff the requests. */
function weightsOf({ lines, body }: PageText): Weights {
  const weights = { byLine: new Map<string, number>(), total: 0 };
  for (const { text } of lines.slice(...body)) {
    if (/^[.']/.test(text)) continue;
    const line = text.trim();
    weights.byLine.set(line, (weights.byLine.get(line) ?? 0) + line.length);
    weights.total += line.length;
  }
  return weights;
}

function similarityOf(a: Weights, b: Weights): number {
  let shared = 0;
  for (const [line, weight] of a.byLine) shared += Math.min(weight, b.byLine.get(line) ?? 0);
  return Math.floor((100 * shared) / Math.max(a.total, b.total, 1));
}
