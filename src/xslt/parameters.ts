import type { Conversion } from '../page/conversion.js';
import type { StylesheetName } from './stylesheet.js';

/** The parameters that the user set: in layers, and above those on the command line or in the configuration. */
export async function effectiveParameters(
  conversion: Conversion,
  _stylesheet?: StylesheetName,
): Promise<Record<string, string>> {
  return conversion.settings.params;
}
