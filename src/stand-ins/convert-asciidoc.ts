// What the stand-ins for asciidoc and asciidoctor have in common.
import { basename, dirname, extname, join, posix, resolve } from 'node:path';
import { type Converted, convertOne } from '../build/convert-one.js';
import { guarded } from '../build/convert-source.js';
import { readSource, sourceText } from '../build/read-source.js';
import { distinct, reaches } from '../diagnostics/diagnostic.js';
import { type Conversion, type OutputFile, startConversion } from '../page/conversion.js';
import type { Configuration } from '../project/options.js';
import { plannerFor } from '../project/page-settings.js';
import { loadProject } from '../project/project.js';
import { decodeText } from '../source/decode.js';
import { docBookText } from './docbook-text.js';
import { type Product, refuseToOverwrite, STANDARD_STREAM } from './product.js';

export type Output = 'docbook4' | 'docbook5' | 'html' | 'man';

export interface AsciiDocJob {
  /** A path, or what came from standard input. */
  source: string | Uint8Array;
  output: Output;
  options: Configuration;
  /** Files among the options that nobody chose, and that may so be links leading out of the project. */
  found?: string[];
  /** Without the document's header and footer. */
  embedded: boolean;
  /** From the output's usual name to where it goes. */
  place(name: string): string;
}

const STDIN_NAME = '<stdin>';

/** HTML and man pages come from Asciidoctor's converters, whose attributes and markup Makefiles rely on. */
export async function convertAsciiDoc(job: AsciiDocJob): Promise<Product> {
  const { output, embedded } = job;
  const [path, content] = typeof job.source === 'string' ? [job.source] : [STDIN_NAME, job.source];
  const attributes = { ...job.options.attributes, ...(embedded && { embedded: '' }) };
  const project = await loadProject({
    config: false,
    options: { ...job.options, attributes, backend: 'direct' },
  });
  const source = resolve(path);
  const conversion = startConversion(source, basename(source), plannerFor(project)(source).settings);
  await guarded(conversion, async () => {
    for (const file of job.found ?? []) conversion.files.checkReach(file, { file, line: 1 });
  });
  if (conversion.diagnostics.length > 0) return { files: [], diagnostics: conversion.diagnostics };
  const { files, diagnostics, inputs } =
    output === 'html' || output === 'man'
      ? await convertOne(project, path, output, content)
      : await toDocBook(conversion, content, job);
  const [document, ...others] = files;
  if (!document) return { files: [], diagnostics };

  const suffix = job.options.attributes?.outfilesuffix || (output === 'html' ? '.html' : '.xml');
  const name = output === 'man' ? posix.basename(document.path) : basename(path, extname(path)) + suffix;
  const target = job.place(name);
  const aliases = output === 'man' && target !== STANDARD_STREAM ? others : [];
  const placed: OutputFile[] = [
    ...aliases.map((alias) => ({
      path: join(dirname(target), posix.basename(alias.path)),
      content: `.so ${name}\n`,
    })),
    { path: target, content: document.content },
  ];
  refuseToOverwrite(placed, inputs);
  return { files: placed, diagnostics };
}

async function toDocBook(
  conversion: Conversion,
  content: Uint8Array | undefined,
  { output, embedded }: AsciiDocJob,
): Promise<Converted> {
  const { source: file, settings } = conversion;
  const xml = await guarded(conversion, async () => {
    const decoding = { file, encoding: settings.encoding, report: conversion.report };
    const text = content ? decodeText(Buffer.from(content), decoding) : sourceText(conversion);
    return docBookText(await readSource(text, conversion), output === 'docbook4' ? 4 : 5, embedded);
  });
  const diagnostics = distinct(conversion.diagnostics);
  return {
    files: xml === undefined || reaches(diagnostics, 'error') ? [] : [{ path: basename(file), content: xml }],
    diagnostics,
    inputs: [...conversion.files.inputs].filter(([, fingerprint]) => fingerprint).map(([input]) => input),
  };
}
