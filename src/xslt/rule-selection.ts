import { DOCBOOK_NAMESPACE, visitElements, type XmlElement } from '../xml/tree.js';
import type { CompiledStylesheet } from './saxon.js';

interface SefNode {
  N: string;
  C?: SefNode[];
  /** On a template rule: the type of node that it can match. */
  matches?: string;
}

const ONE_ELEMENT = `NE nQ{${DOCBOOK_NAMESPACE}}`;

/**
 * A view of one of our stylesheets without the rules for DocBook elements that the document lacks.
 * For every transformation saxon-js walks all the code and builds its rule tables anew, which takes
 * longer than a short page does. A layer may construct elements, so this is not for layers.
 */
export function withRulesFor(document: XmlElement, compiled: CompiledStylesheet): CompiledStylesheet {
  // At its first use saxon-js verifies the checksum of the whole, and marks it so.
  if (!compiled.PRIMED) return compiled;
  const present = new Set<string>();
  visitElements(document, ({ name }) => present.add(name));
  const canMatch = ({ matches }: SefNode): boolean =>
    !matches?.startsWith(ONE_ELEMENT) || present.has(matches.slice(ONE_ELEMENT.length));
  const components = (compiled.C as SefNode[]).map((component) => {
    const mode = component.C?.[0];
    return mode?.N === 'mode' ? { ...component, C: [{ ...mode, C: mode.C?.filter(canMatch) }] } : component;
  });
  return { ...compiled, C: components };
}
