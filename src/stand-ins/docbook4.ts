// asciidoc.py writes DocBook 4.5, and the real xmlto validates its input against that DTD.
import { serializeDocument } from '../xml/serialize.js';
import { childrenNamed, isElement, visitElements, type XmlElement } from '../xml/tree.js';

const DTD = '"-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd"';
const DEEPEST_SECTION = 3;
const OLD_ATTRIBUTES = { 'xml:id': 'id', 'xml:lang': 'lang', 'xlink:href': 'url' };

/** The tree that the AsciiDoc reader makes, as DocBook 4.5. It is changed in place. */
export function asDocBook4(root: XmlElement): string {
  if (root.name === 'refentry') numberSections(root);
  visitElements(root, downgrade);
  delete root.attributes.version;
  return serializeDocument(root)
    .replace(/ xmlns:xlink="[^"]*"/, '')
    .replace('\n', `\n<!DOCTYPE ${root.name} PUBLIC ${DTD}>\n`);
}

function downgrade(node: XmlElement): void {
  node.namespace ??= '';
  const { attributes } = node;
  if (node.name === 'link' && 'xlink:href' in attributes) node.name = 'ulink';
  if (node.name === 'acknowledgements') node.name = 'preface';
  for (const [modern, old] of Object.entries(OLD_ATTRIBUTES)) {
    const value = attributes[modern];
    if (value !== undefined) attributes[old] = value;
    delete attributes[modern];
  }
  for (const info of childrenNamed(node, 'info')) info.name = `${node.name}info`;
  const [firstItem] = childrenNamed(node, 'listitem');
  if (firstItem && attributes.startingnumber) firstItem.attributes.override = attributes.startingnumber;
  delete attributes.startingnumber;
}

/** Layers and scripts look for `refsect1`. A page that is too deep for those keeps `refsection` throughout. */
function numberSections(page: XmlElement): void {
  const sections: [section: XmlElement, depth: number][] = [];
  const collect = (parent: XmlElement, depth: number): void => {
    for (const child of parent.children.filter(isElement)) {
      if (child.name === 'refsection') sections.push([child, depth]);
      if (child.name === 'refsection' || child.name === 'refsynopsisdiv') collect(child, depth + 1);
    }
  };
  collect(page, 1);
  if (sections.every(([, depth]) => depth <= DEEPEST_SECTION)) {
    for (const [section, depth] of sections) section.name = `refsect${depth}`;
  } else {
    for (const synopsis of childrenNamed(page, 'refsynopsisdiv')) {
      if (childrenNamed(synopsis, 'refsection').length > 0) synopsis.name = 'refsection';
    }
  }
}
