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

/** Takes a registry, or `Extensions` itself, as Asciidoctor.js's command line hands it to a module. */
export function register(
  target: Registry | { register(group: (this: Registry) => void): unknown },
  options: ExtensionOptions = {},
): void {
  if (!('inlineMacro' in target)) {
    target.register(function () {
      register(this, options);
    });
    return;
  }
  registerLinkMacros(target, options.linkMacros);
  registerRefmiscinfo(target);
  if (options.synopsis) registerSynopsis(target);
}
