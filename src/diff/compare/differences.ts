import { diffArrays } from 'diff';

/** A stretch of the first sequence, and what stands in its place in the second. Either may be empty. */
export interface Difference {
  from: [start: number, end: number];
  to: [start: number, end: number];
}

/** Myers's algorithm takes time by the square of the edits, so it gets no more than this at once. */
const MOST_EDITS = 400;

interface Item {
  key: number;
  index: number;
}
type Match = [from: number, to: number];

/**
 * The differences between two sequences. They are the fewest possible, unless there are very many:
 * the sequences are then cut at the items that both have once, as the patience algorithm does.
 */
export function differences(from: readonly string[], to: readonly string[]): Difference[] {
  const keys = new Map<string, number>();
  const itemsOf = (texts: readonly string[]): Item[] =>
    texts.map((text, index) => {
      if (!keys.has(text)) keys.set(text, keys.size);
      return { key: keys.get(text) ?? 0, index };
    });
  const matches: Match[] = [];
  match(itemsOf(from), itemsOf(to), matches, 0);
  matches.push([from.length, to.length]);

  const found: Difference[] = [];
  let [a, b] = [0, 0];
  for (const [nextA, nextB] of matches) {
    if (nextA > a || nextB > b) found.push({ from: [a, nextA], to: [b, nextB] });
    [a, b] = [nextA + 1, nextB + 1];
  }
  return slid(found, from, to);
}

function match(allA: Item[], allB: Item[], matches: Match[], depth: number): void {
  // What only one side has cannot match, and after re-wrapping that is nearly every changed line.
  const [inA, inB] = [new Set(allA.map(({ key }) => key)), new Set(allB.map(({ key }) => key))];
  const [a, b] = [allA.filter(({ key }) => inB.has(key)), allB.filter(({ key }) => inA.has(key))];
  const keysOf = (items: Item[]): number[] => items.map(({ key }) => key);
  const changes = diffArrays(keysOf(a), keysOf(b), { maxEditLength: MOST_EDITS });
  let [i, j] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (!added && !removed)
      for (let n = 0; n < count; n++) matches.push([a[i + n]?.index ?? 0, b[j + n]?.index ?? 0]);
    if (!added) i += count;
    if (!removed) j += count;
  }
  if (changes) return;

  // Anchors may cut off little each time, and halving always ends soon.
  const anchors = depth < 4 ? uniqueMatches(a, b) : [];
  const cuts: Match[] = anchors.length > 0 ? anchors : [[a.length >> 1, b.length >> 1]];
  for (const [cutA, cutB] of [...cuts, [a.length, b.length] satisfies Match]) {
    match(a.slice(i, cutA), b.slice(j, cutB), matches, depth + 1);
    [i, j] = [cutA, cutB];
  }
}

/** The positions of the longest series of items that each side has once, in the same order. */
function uniqueMatches(a: Item[], b: Item[]): Match[] {
  const positions = (items: Item[]): Map<number, number> => {
    const once = new Map<number, number>();
    for (const [position, { key }] of items.entries()) once.set(key, once.has(key) ? -1 : position);
    return once;
  };
  interface Link {
    match: Match;
    before: Link | undefined;
  }
  const inB = positions(b);
  const piles: Link[] = [];
  for (const [key, i] of positions(a)) {
    const j = inB.get(key) ?? -1;
    if (i < 0 || j < 0) continue;
    let [low, high] = [0, piles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.match[1] ?? 0) < j) low = middle + 1;
      else high = middle;
    }
    piles[low] = { match: [i, j], before: piles[low - 1] };
  }
  const series: Match[] = [];
  for (let link = piles.at(-1); link; link = link.before) series.push(link.match);
  return series.reverse();
}

/** Joins differences that only a repeated item, such as a blank line, holds apart. */
function slid(found: Difference[], from: readonly string[], to: readonly string[]): Difference[] {
  const result: Difference[] = [];
  for (const next of found) {
    const last = result.at(-1);
    if (last && (canSlide(last, next, from, to, 'down') || canSlide(last, next, from, to, 'up'))) continue;
    result.push(next);
  }
  return result;
}

/** If one of two differences only adds or only removes, and can move up to the other, `last` becomes both. */
function canSlide(
  last: Difference,
  next: Difference,
  from: readonly string[],
  to: readonly string[],
  way: 'up' | 'down',
): boolean {
  const gap = next.from[0] - last.from[1];
  const moved = way === 'down' ? last : next;
  const isEmpty = ([start, end]: [number, number]): boolean => start === end;
  if (!isEmpty(moved.from) && !isEmpty(moved.to)) return false;
  const [items, [start, end]] = isEmpty(moved.from) ? [to, moved.to] : [from, moved.from];
  const shift = way === 'down' ? 0 : -gap;
  for (let step = 0; step < gap; step++)
    if (items[start + shift + step] !== items[end + shift + step]) return false;
  for (const side of ['from', 'to'] as const)
    last[side] = [last[side][0] + gap + shift, next[side][1] + shift];
  return true;
}
