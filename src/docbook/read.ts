import type { Conversion } from '../page/conversion.js';
import type { XmlElement } from '../xml/tree.js';

export async function readDocBook(_text: string, _conversion: Conversion): Promise<XmlElement> {
  throw new Error('DocBook input is not implemented');
}
