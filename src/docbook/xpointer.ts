import { XmlElement, type XmlNode } from 'libxml2-wasm';
import { childrenOf } from './libxml.js';
import type { ParsedFile } from './parse.js';

export class PointerSyntaxError extends Error {}

const ID_CALL = /(?<![\w.:-])id\(\s*("[^"]*"|'[^']*'|[\w.-]+)\s*\)/g;
const indexes = new WeakMap<ParsedFile, Map<string, XmlElement>>();

/** The nodes that an XPointer selects: a bare id, or parts in the element(), xmlns() and xpointer() schemes. */
export function selectNodes(parsed: ParsedFile, pointer: string): XmlNode[] {
  if (/^[^\s()/]+$/.test(pointer)) return elementsAt(parsed, pointer);
  const namespaces: Record<string, string> = {};
  for (const { scheme, data } of partsOf(pointer)) {
    let nodes: XmlNode[] = [];
    if (scheme === 'xmlns') {
      const [, prefix, uri] = /^\s*([^\s=]+)\s*=\s*(.*)$/s.exec(data) ?? [];
      if (prefix && uri) namespaces[prefix] = uri;
    } else if (scheme === 'element') nodes = elementsAt(parsed, data);
    else if (scheme === 'xpointer' || scheme === 'xpath1') nodes = evaluate(parsed, data.trim(), namespaces);
    if (nodes.length > 0) return nodes;
  }
  return [];
}

function partsOf(pointer: string): { scheme: string; data: string }[] {
  const parts: { scheme: string; data: string }[] = [];
  let [scheme, data, depth] = ['', '', 0];
  for (const [token] of pointer.matchAll(/\^[()^]|[()^]|[^()^]+/g)) {
    if (token === '(' && depth++ === 0) continue;
    if (token === ')' && --depth <= 0) {
      if (depth < 0) break;
      parts.push({ scheme, data });
      [scheme, data] = ['', ''];
    } else if (depth === 0) scheme += token.trim();
    else data += token.replace(/^\^(?=.)/, '');
  }
  if (depth !== 0 || scheme || parts.length === 0) {
    throw new PointerSyntaxError('it is neither an id nor of the form xpointer(…) or element(…)');
  }
  return parts;
}

/** Follows `id`, `id/2/1` or `/1/3`. */
function elementsAt(parsed: ParsedFile, route: string): XmlElement[] {
  const [id = '', ...steps] = route.split('/');
  let found = id ? elementWithId(parsed, id) : steps.shift() === '1' ? parsed.document.root : undefined;
  for (const step of steps) {
    found = found && childrenOf(found).filter((child) => child instanceof XmlElement)[Number(step) - 1];
  }
  return found ? [found] : [];
}

// With no DTD, libxml2 does not know that `id` is an identifier, so id() is our work.
function evaluate(parsed: ParsedFile, path: string, namespaces: Record<string, string>): XmlNode[] {
  const calls = [...path.matchAll(ID_CALL)];
  const unquoted = (id: string): string => id.replace(/^["']|["']$/g, '');
  try {
    if (calls.length === 1 && calls[0]?.index === 0 && !path.includes('|')) {
      const start = elementWithId(parsed, unquoted(calls[0][1] ?? ''));
      return start?.find(`self::*${path.slice(calls[0][0].length)}`, namespaces) ?? [];
    }
    const byAttribute = path.replace(ID_CALL, (_, id) => `(//*[(@id|@xml:id)="${unquoted(id)}"])[1]`);
    return parsed.document.root.get('/')?.find(byAttribute, namespaces) ?? [];
  } catch {
    throw new PointerSyntaxError('it is not an XPath 1.0 expression that selects nodes');
  }
}

function elementWithId(parsed: ParsedFile, id: string): XmlElement | undefined {
  let index = indexes.get(parsed);
  if (!index) {
    index = new Map();
    for (const attribute of parsed.document.find('/descendant::*/@*[name() = "id" or name() = "xml:id"]')) {
      const { content, parent } = attribute;
      if (parent && !index.has(content.trim())) index.set(content.trim(), parent);
    }
    indexes.set(parsed, index);
  }
  return index.get(id);
}
