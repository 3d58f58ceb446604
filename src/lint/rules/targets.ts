// Cross-references and callouts.

import { dirname, resolve } from 'node:path';
import { missingIdMessages } from '../../diagnostics/missing-id.js';
import { visitElements, type XmlElement } from '../../xml/tree.js';
import type { Subject } from '../rule.js';

function elementsOf(document: XmlElement): XmlElement[] {
  const elements: XmlElement[] = [];
  visitElements(document, (element) => void elements.push(element));
  return elements;
}

const idsOf = (elements: XmlElement[]): Set<string> =>
  new Set(elements.flatMap(({ attributes }) => attributes['xml:id'] ?? []));

const listed = (value = ''): string[] => value.split(/\s+/).filter(Boolean);

/** For DocBook. The AsciiDoc reader reports these itself. */
export function missingTargets({ document, report }: Subject): void {
  const elements = elementsOf(document);
  const ids = idsOf(elements);
  const messageFor = missingIdMessages(() => [...ids]);
  for (const element of elements) {
    const { linkend, endterm, otherterm, startref, 'xlink:href': href = '' } = element.attributes;
    for (const id of [linkend, endterm, otherterm, startref, /^#(.+)/.exec(href)?.[1]]) {
      if (id !== undefined && !ids.has(id.trim())) report('missing-target', element, messageFor(id));
    }
  }
}

/** For AsciiDoc, where `xref:other.adoc[]` has become a link to that file's output. */
export function missingDocuments({ document, source, report }: Subject): void {
  for (const link of elementsOf(document)) {
    const stem = /^([^:#]+)\.\w+(?:#|$)/.exec(link.attributes['xlink:href'] ?? '')?.[1];
    const target = `${stem}.adoc`;
    if (!stem || !['xref:', '<<'].some((start) => source.lineAt(link).includes(start + target))) continue;
    const paths = [document, link].map(({ file }) => resolve(dirname(file), target));
    if (paths.every((path) => source.isMissing(path, link))) {
      report('missing-target', link, `there is no document ${target}`);
    }
  }
}

export function unpairedCallouts({ document, report }: Subject): void {
  const elements = elementsOf(document);
  const ids = idsOf(elements);
  const callouts = elements.filter(({ name }) => name === 'callout');
  const explained = new Set(callouts.flatMap(({ attributes }) => listed(attributes.arearefs)));
  for (const callout of callouts) {
    for (const id of listed(callout.attributes.arearefs)) {
      if (!ids.has(id)) report('unpaired-callout', callout, `no mark has the id '${id}'`);
    }
  }
  for (const mark of elements) {
    const { 'xml:id': id = '', label, linkends } = mark.attributes;
    if (mark.name !== 'co' || explained.has(id) || listed(linkends).some((end) => ids.has(end))) continue;
    report('unpaired-callout', mark, `no callout explains the mark ${label ? `<${label}>` : `'${id}'`}`);
  }
}
