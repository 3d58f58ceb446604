import { existsSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { convertOne } from '../build/convert-one.js';
import { UsageError } from '../diagnostics/failures.js';
import { type Configuration, mergeOptions } from '../project/options.js';
import { loadProject } from '../project/project.js';
import { isUrl } from '../source/containment.js';
import { standardImport } from '../xslt/layers/docbook-xsl.js';
import { type Product, refuseToOverwrite } from './product.js';

export const XMLTO_FORMATS = ['man', 'html', 'xhtml', 'html-nochunks', 'xhtml-nochunks'];

export interface XmltoJob {
  format: string;
  source: string;
  folder: string;
  /** That of `-x`, then those of `-m`. */
  stylesheets: string[];
  options: Configuration;
}

export async function convertAsXmlto({
  format,
  source,
  folder,
  stylesheets,
  options,
}: XmltoJob): Promise<Product> {
  if (!XMLTO_FORMATS.includes(format)) {
    throw new UsageError(`this stand-in makes ${XMLTO_FORMATS.join(', ')}; '${format}' needs the real xmlto`);
  }
  const isMan = format === 'man';
  const isChunked = !isMan && !format.endsWith('-nochunks');
  const own: Configuration = {
    layers: stylesheets.flatMap(asLayer),
    chunk: isChunked,
    params: isMan ? { 'man.output.layout': 'xmlto' } : {},
  };
  const project = await loadProject({ config: false, options: mergeOptions(own, options) });
  const { files, diagnostics, inputs } = await convertOne(project, source, isMan ? 'man' : 'html');
  const placed = files.map(({ path, content }, index) => {
    const name = index === 0 && !isMan && !isChunked ? `${basename(source, extname(source))}.html` : path;
    return { path: join(resolve(folder), name), content };
  });
  refuseToOverwrite(placed, inputs);
  return { files: placed.reverse(), diagnostics };
}

/** One of DocBook XSL's own stylesheets stands for ours, which are there anyway. */
function asLayer(stylesheet: string): string[] {
  const standard = standardImport(stylesheet, () => existsSync(stylesheet));
  if (standard?.stylesheet === 'unsupported') {
    throw new UsageError(`${stylesheet} makes a format that needs the real xmlto`);
  }
  if (standard) return [];
  if (/^file:/.test(stylesheet)) return [decodeURIComponent(new URL(stylesheet).pathname)];
  if (isUrl(stylesheet)) throw new UsageError(`${stylesheet} is a URL, and URLs are never fetched`);
  return [stylesheet];
}
