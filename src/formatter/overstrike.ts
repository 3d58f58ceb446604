/** A line as a reader sees it. */
export interface StyledLine {
  text: string;
  /** A digit for each UTF-16 unit of `text`, the sum of BOLD and ITALIC. Empty when all is roman. */
  fonts: string;
}

export const BOLD = 1;
export const ITALIC = 2;

// biome-ignore lint/suspicious/noControlCharactersInRegex: backspaces are the format
const STRUCK = /(?:[^\x08]\x08+)+[^\x08]/gu;

/** Reads a formatter's output, where `x BS x` is bold and `_ BS x` is italic. */
export function readOverstrikes(line: string): StyledLine {
  if (!line.includes('\b')) return { text: line, fonts: '' };
  let [text, fonts, from] = ['', '', 0];
  for (const { 0: cell, index } of line.matchAll(STRUCK)) {
    const strikes = cell.split('\b').filter(Boolean);
    const shown = strikes.at(-1) ?? '';
    const before = Number(fonts.at(-1) ?? 0);
    const font =
      shown === '_' && strikes.length === 2
        ? fontOfUnderscore(index === from && before, line, index + cell.length)
        : fontOf(strikes);
    text += line.slice(from, index) + shown;
    fonts += '0'.repeat(index - from) + String(font).repeat(shown.length);
    from = index + cell.length;
  }
  return { text: text + line.slice(from), fonts: fonts + '0'.repeat(line.length - from) };
}

function fontOf(strikes: string[]): number {
  const isBold = strikes.at(-1) === strikes.at(-2);
  return (isBold ? BOLD : 0) + (strikes[0] === '_' ? ITALIC : 0);
}

/** `_ BS _` may be either, so it goes by its neighbours. */
function fontOfUnderscore(before: number | false, line: string, next: number): number {
  if (before === BOLD || before === ITALIC) return before;
  while (line.startsWith('_\b_', next)) next += 3;
  return line.startsWith('_\b', next) ? ITALIC : BOLD;
}

/** A formatter's output as plain text, for a pipe. */
export function withoutOverstrikes(formatted: string): string {
  return formatted.replace(STRUCK, (cell) => cell.slice(cell.lastIndexOf('\b') + 1));
}
