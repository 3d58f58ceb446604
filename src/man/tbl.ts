import { widthOf } from './glyphs.js';
import { addBreakPoints, wrap } from './lines.js';
import type { Cell } from './table.js';

/** The columns between two cells. */
const GUTTER = 3;

interface Column {
  /** What it needs so that nothing wraps. */
  natural: number;
  longestWord: number;
  /** What it gets on a terminal of 80 columns. */
  room: number;
  wraps: boolean;
}

/** A table in tbl's syntax that fits `room` columns, and uses more where the terminal is wider. */
export function writeTbl(rows: readonly Cell[][], grid: boolean, room: number): string {
  const columns = measure(rows);
  share(columns, room - GUTTER * (columns.length - 1) - (grid ? 4 : 0));

  const formats: string[] = [];
  const data: string[] = [];
  /** For each column, the cell that covers it and the last row in which it does. */
  const covering: ({ cell: Cell; until: number } | undefined)[] = [];
  rows.forEach((row, index) => {
    const own = new Map(row.map((cell) => [cell.column, cell]));
    const keys: string[] = [];
    const entries: string[] = [];
    while (keys.length < columns.length) {
      const at = keys.length;
      const above = covering[at];
      const continued = !own.has(at) && above && above.until >= index ? above.cell : undefined;
      const cell = own.get(at) ?? continued;
      if (cell && !continued) covering[at] = { cell, until: index + cell.height - 1 };
      const modifiers =
        (cell && cell.height > 1 ? 't' : '') + (columns[at]?.wraps && (cell?.width ?? 1) === 1 ? 'x' : '');
      keys.push(continued ? '^' : (cell?.align ?? 'l') + modifiers);
      for (let more = 1; more < (cell?.width ?? 1); more++) keys.push('s');
      entries.push(cell && !continued ? entry(cell, columns) : '');
    }
    formats.push(keys.join(' '));
    data.push(entries.join('\t').replace(/\t+$/, '') || '\\&');
  });
  // The last format serves all further rows.
  while (formats.length > 1 && formats.at(-1) === formats.at(-2)) formats.pop();
  // tbl keeps a boxed table on one page, and drops the rows that do not fit.
  const options = grid ? ['allbox nokeep;'] : [];
  return ['.TS', ...options, `${formats.join('\n')}.`, data.join('\n'), '.TE'].join('\n');
}

function measure(rows: readonly Cell[][]): Column[] {
  const columns: Column[] = [];
  for (const row of rows) {
    for (const cell of row) {
      while (columns.length < cell.column + cell.width) {
        columns.push({ natural: 1, longestWord: 1, room: 1, wraps: false });
      }
      for (const column of columns.slice(cell.column, cell.column + cell.width)) {
        for (const line of cell.lines) {
          const share = (text: string) => Math.ceil((widthOf(text) - GUTTER * (cell.width - 1)) / cell.width);
          column.natural = Math.max(column.natural, share(line));
          for (const word of line.split(' ')) column.longestWord = Math.max(column.longestWord, share(word));
        }
      }
    }
  }
  return columns;
}

/** tbl gives the columns that wrap equal shares of what the others leave. */
function share(columns: Column[], room: number): void {
  let left = room;
  let open = columns.length;
  const keepWhole = (column: Column) => {
    column.room = column.natural;
    column.wraps = false;
    left -= column.natural;
    open--;
  };
  for (const column of columns) column.wraps = true;
  const narrowestFirst = columns.toSorted((a, b) => a.natural - b.natural);
  // Names and numbers have nowhere to break.
  for (const column of narrowestFirst) {
    if (column.natural === column.longestWord && left - column.natural >= 12 * (open - 1)) keepWhole(column);
  }
  for (const column of narrowestFirst) if (column.wraps && column.natural <= left / open) keepWhole(column);
  for (const column of columns) if (column.wraps) column.room = Math.max(Math.floor(left / open), 4);
}

function entry(cell: Cell, columns: readonly Column[]): string {
  const [first, second] = cell.lines;
  if (first === undefined) return '';
  const covered = columns.slice(cell.column, cell.column + cell.width);
  const room = covered.reduce((sum, column) => sum + column.room + GUTTER, -GUTTER);
  if (second === undefined && widthOf(first) <= room && !covered.some((column) => column.wraps)) {
    // On their own, `_`, `=` and `\^` draw rules and spans, and `T{` opens a block.
    return /^[\w(]/.test(first) && !/^_|T\{$/.test(first) ? first : `\\&${first}\\&`;
  }
  const text = cell.lines.map((line) => wrap(addBreakPoints(line, room)) || '\\&').join('\\p\n');
  return `T{\n${text}\nT}`;
}
