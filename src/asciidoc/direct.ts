import type { Conversion, OutputFile } from '../page/conversion.js';

/** Through Asciidoctor.js's own converters. */
export async function convertDirectly(
  _text: string,
  _format: 'man' | 'html',
  _conversion: Conversion,
): Promise<OutputFile[]> {
  throw new Error('the direct backend is not implemented');
}
