import { isElement, type XmlElement, type XmlNode } from './tree.js';

// A tree as one string. Passing that to another thread takes a fraction of the time that cloning
// every element does.

type Packed =
  | string
  | [target: string, data: string]
  | [name: string, namespace: string, file: number, line: number, Record<string, string> | 0, Packed[]];

export function packTree(root: XmlElement): string {
  const files = new Map<string, number>();
  const pack = (node: XmlNode): Packed => {
    if (typeof node === 'string') return node;
    if (!isElement(node)) return [node.target, node.data];
    const { name, namespace = '', file, line, attributes, children } = node;
    const number = files.get(file) ?? files.size;
    files.set(file, number);
    return [
      name,
      namespace,
      number,
      line,
      Object.keys(attributes).length > 0 ? attributes : 0,
      children.map(pack),
    ];
  };
  return JSON.stringify([pack(root), [...files.keys()]]);
}

export function unpackTree(text: string): XmlElement {
  const [root, files]: [Packed, string[]] = JSON.parse(text);
  const unpack = (packed: Packed): XmlNode => {
    if (typeof packed === 'string') return packed;
    if (packed.length === 2) return { target: packed[0], data: packed[1] };
    const [name, namespace, file, line, attributes, children] = packed;
    const node: XmlElement = {
      name,
      attributes: attributes || {},
      children: children.map(unpack),
      file: files[file] ?? '',
      line,
    };
    if (namespace) node.namespace = namespace;
    return node;
  };
  return unpack(root) as XmlElement;
}
