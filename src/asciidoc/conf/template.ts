// asciidoc.py's attribute references, as its templates use them.

export type Lookup = (name: string) => string | undefined;

const HEAD = /([\w][\w,+-]{0,200})([=?!#%}])/y;
const MAX_NESTING = 32;
const MAX_LENGTH = 65_536;

/** A line that refers to an undefined attribute is dropped: that is how a template makes a choice. */
export function expandTemplate(lines: readonly string[], lookup: Lookup): string {
  return lines.flatMap((line) => expandLine(line, lookup) ?? []).join('\n');
}

export function expandLine(line: string, lookup: Lookup, nesting = 0): string | undefined {
  if (nesting > MAX_NESTING) return undefined;
  const ends = matchingBraces(line);
  let result = '';
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '\\' && /[{}]/.test(line.charAt(at + 1))) {
      result += line[++at];
      continue;
    }
    const end = ends.get(at);
    HEAD.lastIndex = at + 1;
    const [head, names = '', operator = ''] = (end && HEAD.exec(line)) || [];
    if (!end || !head) {
      result += line[at];
      continue;
    }
    const operand = line.slice(at + 1 + head.length, end);
    const value = choose(valueFor(names, lookup), operator, () => expandLine(operand, lookup, nesting + 1));
    if (value === undefined || result.length + value.length > MAX_LENGTH) return undefined;
    result += value;
    at = end;
  }
  return result;
}

/** Whether it runs a program or matches a pattern, as `{sys:date}` and `{name@regex:a:b}` do. */
export function needsPython(lines: readonly string[]): boolean {
  return lines.some((line) =>
    /\{(?:(?:eval3?|sys[23]?|include|counter2?|set2?|template):|[\w-]{1,200}[@$])/.test(line),
  );
}

/** `a,b` is defined when either is, and `a+b` when both are. */
export function valueFor(names: string, lookup: Lookup): string | undefined {
  if (!/[,+]/.test(names)) return lookup(names);
  const isDefined = (name: string): boolean => lookup(name.trim()) !== undefined;
  const holds = names.includes(',') ? names.split(',').some(isDefined) : names.split('+').every(isDefined);
  return holds ? '' : undefined;
}

function choose(
  value: string | undefined,
  operator: string,
  operand: () => string | undefined,
): string | undefined {
  const isDefined = value !== undefined;
  switch (operator) {
    case '=':
      return value ?? operand();
    case '?':
      return isDefined ? operand() : '';
    case '!':
      return isDefined ? '' : operand();
    case '#':
      return isDefined ? operand() : undefined;
    case '%':
      return isDefined ? undefined : operand();
    default:
      return value;
  }
}

function matchingBraces(line: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: token, index } of line.matchAll(/\\?[{}]/g)) {
    if (token === '{') open.push(index);
    else if (token === '}') ends.set(open.pop() ?? -1, index);
  }
  return ends;
}
