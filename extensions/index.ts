// `manwright/extensions`: for any Asciidoctor.js 4. Nothing here loads the rest of manwright.
import type { Registry } from '@asciidoctor/core';
import { registerLinkMacros } from './link-macros.js';
import { registerRefmiscinfo } from './refmiscinfo.js';
import { registerSynopsis } from './synopsis.js';

export { registerLinkMacros, registerRefmiscinfo, registerSynopsis };

export interface ExtensionOptions {
  /** Macros beside `linkgit:` and `man:`. */
  linkMacros?: readonly string[];
  /** Git's synopsis styling, which changes what backticks mean. */
  synopsis?: boolean;
}

export function register(registry: Registry, { linkMacros, synopsis }: ExtensionOptions = {}): void {
  registerLinkMacros(registry, linkMacros);
  registerRefmiscinfo(registry);
  if (synopsis) registerSynopsis(registry);
}
