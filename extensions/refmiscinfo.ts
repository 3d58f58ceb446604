import type { Registry } from '@asciidoctor/core';

type Attributes = Record<string, unknown>;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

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
  const date = escaped(attributes.revdate || attributes.docdate).trim();
  return isoDate(date) ?? date;
}

/** Only where there is no doubt: `3/4/2021` and `March 2021` stay as they are. */
function isoDate(date: string): string | undefined {
  const {
    year,
    month = '',
    day = '',
  } = (
    /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:$|[ T])/.exec(date) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i.exec(date) ??
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,9}),? (?<year>\d{4})$/i.exec(date)
  )?.groups ?? {};
  const number = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  return year && number ? `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}` : undefined;
}

/** A value from the document is escaped already, and one from the command line is not. */
function escaped(value: unknown): string {
  return String(value ?? '')
    .replace(/&(?!#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
