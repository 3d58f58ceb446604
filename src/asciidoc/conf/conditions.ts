import { expandLine, type Lookup, valueFor } from './template.js';

const OPERAND = String.raw`"[^"]*"|'[^']*'|-?\d+(?:\.\d+)?`;
const COMPARISON = new RegExp(String.raw`^(${OPERAND})\s*([=!<>]=|[<>])\s*(${OPERAND})$`);

/** Whether an `ifdef`, `ifndef` or `ifeval` holds; undefined for an expression that needs Python. */
export function conditionHolds(
  directive: string,
  target: string,
  expression: string,
  lookup: Lookup,
): boolean | undefined {
  if (directive !== 'ifeval') return (valueFor(target, lookup) !== undefined) === (directive === 'ifdef');
  const expanded = expandLine(expression, lookup);
  if (expanded === undefined) return false;
  const [, first, operator = '', second] = COMPARISON.exec(expanded.trim()) ?? [];
  if (!first || !second) return undefined;
  const [left, right] = [operandValue(first), operandValue(second)];
  if (operator === '!=') return left !== right;
  return operator.includes(left < right ? '<' : left > right ? '>' : '=');
}

function operandValue(operand: string): string | number {
  return /^["']/.test(operand) ? operand.slice(1, -1) : Number(operand);
}
