import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { builtIn, knownParameters, type StylesheetName } from '../built-in.js';
import type { Declaration } from './declarations.js';
import { isLegacy } from './expressions.js';
import { selfAndDescendants } from './syntax.js';

/** Layers set these to suit the version of DocBook XSL. Ours are always right, so theirs are not used. */
export const CONTROL_VARIABLES = ['variable git.docbook.backslash', 'variable git.docbook.dot'];

const WRITES_FILES =
  /^(.*\/XSL\/Transform (result-)?document|.*exslt\.org\/common document|.*icl\.com\/saxon output)$/;

/** How a message calls `template x`, `variable x` or `mode x`. */
export function describeName(name: string): string {
  const [kind, own] = name.split(' ');
  return kind === 'variable' ? `the variable $${own}` : `the ${kind} '${own}'`;
}

/** What the declarations in `live` need of stylesheet `name` and cannot have. `all` are those of every layer. */
export function checkDeclarations(
  name: StylesheetName,
  live: Declaration[],
  all: Declaration[],
): Diagnostic[] {
  const defined = new Set([
    ...builtIn(name).names,
    ...CONTROL_VARIABLES,
    ...[...knownParameters()].map((parameter) => `variable ${parameter}`),
    ...all.flatMap(({ names }) => names),
  ]);
  const diagnostics: Diagnostic[] = [];
  for (const { element, uses } of live) {
    for (const use of uses) {
      // In later versions expressions bind variables too, so there it is left to the compiler.
      if (defined.has(use.name) || (use.name.startsWith('variable ') && !isLegacy(element))) continue;
      const message = `${describeName(use.name)} is neither in a layer nor in manwright's ${name} stylesheet`;
      diagnostics.push(diagnostic('unsupported-internal', use.at, message));
    }
    for (const inner of selfAndDescendants(element)) {
      const writes = WRITES_FILES.test(`${inner.namespace} ${inner.name.replace(/.*:/, '')}`);
      if (writes && (inner.instruction !== 'document' || inner.attributes.href)) {
        diagnostics.push(
          diagnostic('layer-error', inner, `${inner.name}: a layer cannot write files of its own`),
        );
      }
      if (name === 'html' && inner.attributes['disable-output-escaping'] === 'yes') {
        const message = 'disable-output-escaping has no effect: write the elements and characters themselves';
        diagnostics.push(diagnostic('unused-customization', inner, message));
      }
    }
  }
  return diagnostics;
}
