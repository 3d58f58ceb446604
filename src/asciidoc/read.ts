import { dirname } from 'node:path';
import { Extensions, load, MemoryLogger } from '@asciidoctor/core';
import { decodeHTMLStrict } from 'entities/decode';
import type { Conversion } from '../page/conversion.js';
import { childNamed, element, type XmlElement } from '../xml/tree.js';
import { documentTitle, isPageTitle } from './title.js';

const CHARACTERS = {
  asterisk: '&#42;',
  plus: '&#43;',
  caret: '&#94;',
  startsb: '&#91;',
  endsb: '&#93;',
  tilde: '&#126;',
  backslash: '&#92;',
  apostrophe: '&#39;',
  backtick: '&#96;',
  litdd: '&#45;&#45;',
};

export async function readAsciiDoc(text: string, { source, settings }: Conversion): Promise<XmlElement> {
  const registry = Extensions.create();
  for (const name of ['linkgit', 'man', ...settings.linkMacros]) {
    registry.inlineMacro(name, function () {
      this.positionalAttributes('section');
      this.process((parent, target, { section }) => {
        const volume = section ? `<manvolnum>${section}</manvolnum>` : '';
        return this.createInline(
          parent,
          'quoted',
          `<citerefentry><refentrytitle>${target}</refentrytitle>${volume}</citerefentry>`,
        );
      });
    });
  }
  const document = await load(text, {
    backend: 'docbook5',
    doctype: settings.doctype ?? (isPageTitle(documentTitle(text) ?? '') ? 'manpage' : 'article'),
    safe: 'unsafe',
    standalone: true,
    base_dir: settings.baseDir ?? dirname(source),
    logger: new MemoryLogger(),
    extension_registry: registry,
    attributes: {
      docdate: settings.date,
      ...(settings.compat ? { 'compat-mode': '', tabsize: '8', ...CHARACTERS } : {}),
      ...settings.defaultAttributes,
      ...settings.attributes,
    },
  });
  const at = { file: source, line: 1 };
  const top = element('top', at);
  const open = [top];
  const tokens = /<\?([\w-]+) ?(.*?)\?>|<(\/?)([\w:]+)([^<>]*?)(\/?)>|[^<]+|</g;
  for (const [token, target, data = '', closing, name, rest = '', empty] of String(
    await document.convert(),
  ).matchAll(tokens)) {
    const parent = open.at(-1) ?? top;
    if (target) parent.children.push({ target, data });
    else if (!name) parent.children.push(decodeHTMLStrict(token));
    else if (closing) {
      const depth = open.findLastIndex((candidate) => candidate.name === name);
      if (depth > 0) open.length = depth;
    } else {
      const child = element(name, at);
      for (const [, key = '', value = ''] of rest.matchAll(/([\w:]+)="([^"]*)"/g)) {
        if (!key.startsWith('xmlns'))
          child.attributes[key.replace(/^xl:/, 'xlink:')] = decodeHTMLStrict(value);
      }
      parent.children.push(child);
      if (!empty) open.push(child);
    }
  }
  const root = childNamed(top, 'article') ?? childNamed(top, 'book') ?? top;
  const refentry = childNamed(root, 'refentry');
  if (!refentry) return root;
  const info = childNamed(root, 'info') ?? element('info', at);
  info.children = info.children.filter((child) => child !== childNamed(info, 'title'));
  const version = document.getAttribute('manversion');
  if (version)
    childNamed(refentry, 'refmeta')?.children.push(
      element('refmiscinfo', at, { class: 'version' }, [String(version)]),
    );
  return { ...refentry, attributes: root.attributes, children: [info, ...refentry.children] };
}
