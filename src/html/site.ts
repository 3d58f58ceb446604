import type { Conversion, OutputFile } from '../page/conversion.js';
import type { HtmlDraft } from './draft.js';

/**
 * Every file of the HTML folder. `drafts` load one draft each, in the order of their sources, and may be
 * called again, so that they need not all be in memory. `conversion` has the project's own settings.
 */
export function assembleSite(
  _drafts: Array<() => HtmlDraft>,
  _conversion: Conversion,
): AsyncIterable<OutputFile> {
  throw new Error('HTML output is not implemented');
}

/** One source with no site around it. The first file is the document; the rest, if any, go beside it. */
export async function assembleAlone(_draft: HtmlDraft, _conversion: Conversion): Promise<OutputFile[]> {
  throw new Error('HTML output is not implemented');
}
