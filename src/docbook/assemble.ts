import { dirname, isAbsolute, relative, resolve } from 'node:path';
import * as libxml from 'libxml2-wasm';
import type { Position } from '../diagnostics/diagnostic.js';
import { DocumentFault } from '../diagnostics/failures.js';
import type { Conversion } from '../page/conversion.js';
import { inMebibytes, LIMITS } from '../source/limits.js';
import {
  ATTRIBUTE_NAMESPACES,
  DOCBOOK_NAMESPACE,
  isElement,
  type XmlElement,
  type XmlNode,
} from '../xml/tree.js';
import { childrenOf } from './libxml.js';
import { type FoundFile, locate, pathOfReference, type ReadText } from './locate.js';
import { ParsedFile } from './parse.js';
import { PLACE_ATTRIBUTE } from './survey.js';
import { PointerSyntaxError, selectNodes } from './xpointer.js';

const XINCLUDE_NAMESPACES = ['http://www.w3.org/2001/XInclude', 'http://www.w3.org/2003/XInclude'];
const ATTRIBUTE_PREFIXES = new Map(
  Object.entries(ATTRIBUTE_NAMESPACES).map(([prefix, uri]) => [uri, prefix]),
);
/** What a node counts for beside its text, so that empty elements also add up to the limit. */
const NODE_BYTES = 24;

/** Where in the assembled document a node is being copied to. */
interface Context {
  parsed: ParsedFile;
  at: Position;
  depth: number;
  /** The includes that led here, outermost first. */
  chain: { file: string; pointer: string }[];
}

/** The document as one tree of plain data, with entities expanded and XIncludes carried out. */
export function assemble(text: string, conversion: Conversion): XmlElement {
  const assembly = new Assembly(conversion);
  try {
    return assembly.document({ file: conversion.source, text });
  } finally {
    assembly.dispose();
  }
}

class Assembly {
  private readonly parsedFiles = new Map<string, ParsedFile>();
  private bytes = 0;
  private includes = 0;

  constructor(private readonly conversion: Conversion) {}

  document(source: FoundFile): XmlElement {
    const parsed = this.parse(source);
    const at = { file: source.file, line: 1 };
    const nodes: XmlNode[] = [];
    this.copy(parsed.document.root, nodes, {
      parsed,
      at,
      depth: 0,
      chain: [{ file: source.file, pointer: '' }],
    });
    const [root, second] = nodes.filter(isElement);
    if (root && !second && !nodes.some((node) => typeof node === 'string' && node.trim())) return root;
    throw new DocumentFault('invalid-xinclude', at, 'an include at the root must give exactly one element');
  }

  dispose(): void {
    for (const parsed of this.parsedFiles.values()) parsed.dispose();
  }

  private parse(found: FoundFile): ParsedFile {
    const { files, settings } = this.conversion;
    const read: ReadText = (path, from) => files.includedText(path, from);
    const parsed =
      this.parsedFiles.get(found.file) ?? new ParsedFile(found, { read, searchPath: settings.searchPath });
    this.parsedFiles.set(found.file, parsed);
    return parsed;
  }

  private copy(node: libxml.XmlNode, into: XmlNode[], context: Context): void {
    if (node instanceof libxml.XmlElement) this.copyElement(node, into, context);
    else if (node instanceof libxml.XmlText) this.addText(node.content, into, context.at);
    else if (!(node instanceof libxml.XmlTreeNode)) {
      const instruction = { target: String(node.eval('name()')), data: node.content };
      this.count(instruction.data.length, context.at);
      if (instruction.target) into.push(instruction);
    }
  }

  private addText(text: string, into: XmlNode[], at: Position): void {
    this.count(text.length, at);
    if (typeof into.at(-1) === 'string') into[into.length - 1] += text;
    else if (text) into.push(text);
  }

  private count(bytes: number, at: Position): void {
    this.bytes += bytes + NODE_BYTES;
    if (this.bytes <= LIMITS.expansionBytes) return;
    const limit = inMebibytes(LIMITS.expansionBytes);
    throw new DocumentFault(
      'limit-exceeded',
      at,
      `with its entities and includes, the document is over ${limit}`,
    );
  }

  private copyElement(node: libxml.XmlElement, into: XmlNode[], outer: Context): void {
    const at = outer.parsed.positionOf(node) ?? outer.at;
    const { name, namespaceUri } = node;
    const attributes = attributesOf(node);
    this.count(Object.values(attributes).join('').length, at);
    if (XINCLUDE_NAMESPACES.includes(namespaceUri)) {
      if (name !== 'include') throw new DocumentFault('invalid-xinclude', at, `xi:${name} cannot stand here`);
      this.include(node, attributes, into, { ...outer, at });
      return;
    }
    if (outer.depth >= LIMITS.nestingDepth) {
      throw new DocumentFault(
        'limit-exceeded',
        at,
        `elements are nested more than ${LIMITS.nestingDepth} deep`,
      );
    }
    const element: XmlElement = { name, attributes, children: [], ...at };
    if (namespaceUri && namespaceUri !== DOCBOOK_NAMESPACE) element.namespace = namespaceUri;
    rebaseFileReference(element, node, outer.parsed);
    into.push(element);
    const context = { ...outer, at, depth: outer.depth + 1 };
    for (const child of childrenOf(node)) this.copy(child, element.children, context);
  }

  private include(
    node: libxml.XmlElement,
    attributes: Record<string, string>,
    into: XmlNode[],
    context: Context,
  ): void {
    const { at, chain } = context;
    const { href = '', parse = 'xml' } = attributes;
    const invalid = (message: string): DocumentFault => new DocumentFault('invalid-xinclude', at, message);
    const asText = /^text(\/(?!xml).*)?$/.test(parse);
    const pointer = attributes.xpointer ?? (asText ? undefined : attributes.fragid) ?? '';
    const [fallback, ...others] = childrenOf(node).filter(
      (child) => child instanceof libxml.XmlElement && XINCLUDE_NAMESPACES.includes(child.namespaceUri),
    ) as libxml.XmlElement[];
    if (!asText && !/^(.*[/+])?xml$/.test(parse))
      throw invalid(`parse must be "xml" or "text", not "${parse}"`);
    if (href.includes('#')) throw invalid('href may not hold a #fragment: use the xpointer attribute');
    if (asText && (pointer || attributes.fragid)) throw invalid('part of a text file cannot be selected');
    if (!asText && !href && !pointer) throw invalid('xi:include needs href or xpointer');
    if (others.length > 0 || (fallback && fallback.name !== 'fallback')) {
      throw invalid('xi:include may hold one xi:fallback, and no other XInclude element');
    }
    if (++this.includes > LIMITS.includeCount) {
      throw new DocumentFault('limit-exceeded', at, `there are more than ${LIMITS.includeCount} includes`);
    }

    const unreachable = fallback && pathOfReference(href) === undefined;
    const found = unreachable
      ? undefined
      : this.find(href, node, asText ? attributes.encoding : undefined, context);
    if (found && asText) {
      this.addText(checkedText(found), into, at);
      return;
    }
    const parsed = found && this.parse(found);
    const nodes = parsed ? this.select(parsed, pointer, at) : [];
    if (parsed && nodes.length > 0) {
      const inner = { ...context, parsed, chain: extendChain(chain, parsed.source.file, pointer, at) };
      for (const selected of nodes) this.copyIncluded(selected, into, inner);
    } else if (fallback) {
      for (const child of childrenOf(fallback)) this.copy(child, into, context);
    } else {
      const problem = found
        ? `${href || 'this file'} has nothing at '${pointer}'`
        : `cannot find ${href}; --path adds folders to search`;
      throw new DocumentFault('missing-include', at, problem);
    }
  }

  private find(
    href: string,
    node: libxml.XmlElement,
    encoding: string | undefined,
    { parsed, at }: Context,
  ): FoundFile | undefined {
    if (!href) return parsed.source;
    const { files, settings } = this.conversion;
    const read: ReadText = (path, from) =>
      this.parsedFiles.get(path)?.source.text ?? files.includedText(path, from, encoding);
    // Within an entity, the standard goes by the entity's folder and xsltproc by the document's.
    const folders = [at.file, parsed.source.file].map((file) => baseFolderOf(node, file));
    return locate(href, at, folders, settings.searchPath, read);
  }

  private select(parsed: ParsedFile, pointer: string, at: Position): libxml.XmlNode[] {
    if (!pointer) return parsed.document.find('/* | /processing-instruction()');
    try {
      const nodes = selectNodes(parsed, pointer);
      if (nodes.some((node) => node instanceof libxml.XmlAttribute)) {
        throw new PointerSyntaxError('it selects an attribute, which cannot be included');
      }
      return nodes.map((node) => (node.eval('boolean(..)') ? node : parsed.document.root));
    } catch (error) {
      if (!(error instanceof PointerSyntaxError)) throw error;
      throw new DocumentFault('invalid-xinclude', at, `xpointer '${pointer}': ${error.message}`);
    }
  }

  /** An included element keeps the language that it inherited where it was written. */
  private copyIncluded(node: libxml.XmlNode, into: XmlNode[], context: Context): void {
    this.copy(node, into, context);
    const copied = into.at(-1);
    if (!(node instanceof libxml.XmlElement) || !isElement(copied) || copied.attributes.lang) return;
    const language = String(node.eval('string(ancestor::*[@xml:lang][1]/@xml:lang)'));
    if (language) copied.attributes['xml:lang'] ??= language;
  }
}

/** Attributes in other namespaces than XML's and XLink's are meant for other tools. */
function attributesOf(node: libxml.XmlElement): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const attribute of node.attrs) {
    const { name, namespaceUri } = attribute;
    const prefix = ATTRIBUTE_PREFIXES.get(namespaceUri);
    if (prefix && name !== 'base') attributes[`${prefix}:${name}`] = attribute.value;
    else if (!namespaceUri && name !== PLACE_ATTRIBUTE) attributes[name] = attribute.value;
  }
  return attributes;
}

/** The folder that references on `node` start from: that of `file`, as `xml:base` attributes change it. */
function baseFolderOf(node: libxml.XmlElement, file: string): string {
  return node.find('ancestor-or-self::*/@xml:base').reduce((folder, { content }) => {
    const path = pathOfReference(content) ?? '';
    return resolve(folder, /(^|\/)\.{0,2}$/.test(path) ? path : dirname(path));
  }, dirname(file));
}

/** Makes `fileref` relative to the element's own file, whatever `xml:base` or `entityref` said. */
function rebaseFileReference(
  { attributes, file }: XmlElement,
  node: libxml.XmlElement,
  parsed: ParsedFile,
): void {
  const entity = attributes.entityref ? parsed.unparsedEntity(attributes.entityref) : undefined;
  const reference = entity?.systemId ?? attributes.fileref;
  if (!reference) return;
  const folder = entity ? dirname(entity.file) : baseFolderOf(node, file);
  const route = relative(dirname(file), folder).replaceAll('\\', '/');
  const stays = !route || isAbsolute(reference) || /^[a-z][\w+.-]+:/i.test(reference);
  attributes.fileref = stays ? reference : `${route}/${reference}`;
  delete attributes.entityref;
}

function extendChain(chain: Context['chain'], file: string, pointer: string, at: Position): Context['chain'] {
  const extended = [...chain, { file, pointer }];
  const first = chain.findIndex((link) => link.file === file && link.pointer === pointer);
  if (first >= 0) {
    const names = extended
      .slice(first)
      .map((link) => relative(dirname(file), link.file) + (link.pointer && `#${link.pointer}`));
    throw new DocumentFault('include-cycle', at, `a file includes itself: ${names.join(' -> ')}`);
  }
  if (chain.length > LIMITS.includeDepth) {
    throw new DocumentFault(
      'limit-exceeded',
      at,
      `includes are nested more than ${LIMITS.includeDepth} deep`,
    );
  }
  return extended;
}

function checkedText({ file, text }: FoundFile): string {
  const offset = text.search(/[^\t\n -\uFFFD]/);
  if (offset < 0) return text;
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
  const at = { file, line: text.slice(0, offset).split('\n').length };
  throw new DocumentFault('invalid-xinclude', at, `the character U+${code} cannot be part of a document`);
}
