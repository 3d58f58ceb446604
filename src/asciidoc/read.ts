import type { Conversion } from '../page/conversion.js';
import type { XmlElement } from '../xml/tree.js';

export async function readAsciiDoc(_text: string, _conversion: Conversion): Promise<XmlElement> {
  throw new Error('AsciiDoc input is not implemented');
}
