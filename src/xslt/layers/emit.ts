import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Position } from '../../diagnostics/diagnostic.js';
import { escapeAttribute } from '../../xml/serialize.js';
import { DOCBOOK_NAMESPACE } from '../../xml/tree.js';
import { builtIn, knownParameters, type StylesheetName, XSL_FOLDER } from '../built-in.js';
import { type Declaration, isVariable } from './declarations.js';
import { alternativesOf, translateNames } from './docbook-names.js';
import { isLegacy, mapExpressions } from './expressions.js';
import {
  instructionLike,
  selfAndDescendants,
  serializeStylesheet,
  XSL_NAMESPACE,
  type XslElement,
} from './syntax.js';

/** Layers as the compiler gets them: modules that exist only in memory, by path. */
export interface Program {
  modules: Record<string, string>;
  positionOf(line: number): Position | undefined;
}

/** The compiler often names a line but no file, so the layers' lines come after those of any of our own. */
const FIRST_LINE = 5000;
const XS = 'Q{http://www.w3.org/2001/XMLSchema}';

/**
 * Each level of precedence imports the one below it, and the lowest imports our stylesheet, so that
 * xsl:apply-imports reaches our templates from any of them.
 */
export function emitProgram(name: StylesheetName, declarations: Declaration[]): Program {
  const modules: Record<string, string> = {};
  const positions: Position[] = [];
  let imports = [join(XSL_FOLDER, 'layers/support.xsl'), join(XSL_FOLDER, name, 'main.xsl')];
  const addModule = (file: string, content: string): void => {
    const head = imports
      .map((path) => `<xsl:import href="${escapeAttribute(pathToFileURL(path).href)}"/>`)
      .join('');
    imports = [join(XSL_FOLDER, 'layers', file)];
    modules[imports[0] ?? ''] =
      `<xsl:stylesheet version="3.0" xmlns:xsl="${XSL_NAMESPACE}">${head}${content}</xsl:stylesheet>`;
  };

  for (const level of new Set(declarations.map((declaration) => declaration.level))) {
    const padding = '\n'.repeat(FIRST_LINE + positions.length - 2);
    const elements = declarations
      .filter((declaration) => declaration.level === level)
      .flatMap(({ element }) => adapt(element, name));
    for (const element of elements.flatMap(selfAndDescendants)) {
      if (element.instruction === 'message') markMessage(element, FIRST_LINE + positions.length);
      positions.push({ file: element.file, line: element.line });
    }
    addModule(`level-${level}.xsl`, padding + elements.map(serializeStylesheet).join(''));
  }
  addModule('users.xsl', sharedVariables(name, declarations));
  return { modules, positionOf: (line) => positions[line - FIRST_LINE] };
}

/** What layers may read though this stylesheet does not declare it. */
function sharedVariables(name: StylesheetName, declarations: Declaration[]): string {
  const used = new Set(declarations.flatMap(({ uses }) => uses.map((use) => use.name)));
  const declared = new Set([...builtIn(name).names, ...declarations.flatMap(({ names }) => names)]);
  const foreign = [...knownParameters()].filter(
    (own) => used.has(`variable ${own}`) && !declared.has(`variable ${own}`),
  );
  return [
    ...foreign.map((own) => `<xsl:param name="${own}" select="''"/>`),
    `<xsl:variable name="git.docbook.backslash" select="${name === 'manpage' ? '$backslash' : "'\\'"}"/>`,
    `<xsl:variable name="git.docbook.dot" select="${name === 'manpage' ? '$dot' : "'.'"}"/>`,
  ].join('');
}

function adapt(declaration: XslElement, name: StylesheetName): XslElement[] {
  const legacy = isLegacy(declaration);
  const rewrite = (element: XslElement, outer: Record<string, string>): XslElement => {
    const scope = { ...outer, ...element.attributes };
    const controls = (text: string): string =>
      name === 'manpage' ? text.replaceAll('▓', '\\').replaceAll('⌂', '.') : text;
    const attributes = mapExpressions(element, (expression, isPattern) =>
      controls(translateNames(expression, isPattern, scope)),
    );
    const children = element.children.map((child) =>
      typeof child === 'string' ? controls(child) : rewrite(child, scope),
    );
    return { ...element, attributes, children };
  };
  const adapted = legacy
    ? splitRule(declaration).map((rule) => rewrite(rule, {}))
    : [structuredClone(declaration)];
  for (const { attributes } of legacy ? [] : adapted)
    attributes['xpath-default-namespace'] ??= DOCBOOK_NAMESPACE;
  return adapted.flatMap((element) => typedParameter(element, name));
}

/** Translated patterns would have other priorities, so each rule is given the one that it had. */
function splitRule(template: XslElement): XslElement[] {
  const { name, ...attributes } = template.attributes;
  if (template.instruction !== 'template' || !attributes.match || attributes.priority) return [template];
  const alternatives = alternativesOf(attributes.match);
  return [...new Set(alternatives.map(({ priority }) => priority))].map((priority, index) => {
    const match = alternatives.flatMap((own) => (own.priority === priority ? [own.pattern] : [])).join(' | ');
    return {
      ...template,
      attributes: { ...attributes, match, priority, ...(name && index === 0 ? { name } : {}) },
    };
  });
}

/** One of our parameters, computed by a layer, must still have the type that our templates expect. */
function typedParameter(element: XslElement, stylesheet: StylesheetName): XslElement[] {
  const { name = '', select: _select, as: _as, ...settings } = element.attributes;
  const { parameters } = builtIn(stylesheet);
  if (!isVariable(element) || !parameters.has(name)) return [element];
  const computed = `computed.${name}.${element.line}`;
  const value = `$${computed}[1] ! (if (. instance of ${XS}boolean) then number(.) else .)`;
  const parameter = {
    name,
    version: '3.0',
    select: `${XS}untypedAtomic(string(${value}))`,
    as: (parameters.get(name) ?? 'xs:string').replace('xs:', XS),
  };
  return [
    instructionLike(element, 'variable', { ...element.attributes, name: computed }, element.children),
    instructionLike(element, 'param', { ...settings, ...parameter }),
  ];
}

/** src/xslt/transform.ts reads the mark, to report the message at the layer's line. */
function markMessage(message: XslElement, line: number): void {
  const { select } = message.attributes;
  message.attributes.select = `'manwright-layer:${line}:'${select ? `, (${select})` : ''}`;
}
