import type { Registry } from '@asciidoctor/core';
import { isoDate } from './iso-date.js';

type Attributes = Record<string, unknown>;

/** Gives a DocBook man page exactly one source, version and manual, and its date as YYYY-MM-DD. */
export function registerRefmiscinfo(registry: Registry): void {
  registry.postprocessor(function () {
    this.process((document, output) => {
      if (!document.basebackend('docbook') || !output.includes('</refmeta>')) return output;
      const attributes: Attributes = document.getAttributes();
      return output
        .replace(/<refmiscinfo class="(?:source|version|manual)">.*?<\/refmiscinfo>\n?/gs, '')
        .replace('</refmeta>', (end) => refmiscinfoMarkup(attributes) + end)
        .replace(/<date>.*?<\/date>/, () => `<date>${dateMarkup(attributes)}</date>`);
    });
  });
}

export function refmiscinfoMarkup(attributes: Attributes): string {
  return ['source', 'version', 'manual']
    .map((kind) => `<refmiscinfo class="${kind}">${escaped(attributes[`man${kind}`])}</refmiscinfo>`)
    .join('');
}

/** Asciidoctor takes `docdate` from SOURCE_DATE_EPOCH, else from the source. */
export function dateMarkup(attributes: Attributes): string {
  return isoDate(escaped(attributes.revdate || attributes.docdate).trim());
}

/** A value from the document is escaped already, and one from the command line is not. */
function escaped(value: unknown): string {
  return String(value ?? '')
    .replace(/&(?!#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
