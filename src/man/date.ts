import { childNamed, childrenNamed, normalizedTextOf, type XmlElement } from '../xml/tree.js';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const SPELLINGS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:[T ].*)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i,
];

/** The date that a refentry gives, or else the nearest of its ancestors. `lineage` ends with the refentry. */
export function pageDate(lineage: readonly XmlElement[]): string | undefined {
  const facts = childrenNamed(childNamed(lineage.at(-1), 'refmeta'), 'refmiscinfo');
  const infos = lineage.map((element) => childNamed(element, 'info')).reverse();
  const candidates = [
    ...facts.filter(({ attributes }) => (attributes.otherclass ?? attributes.class) === 'date'),
    ...infos.flatMap((info) => [childNamed(info, 'date'), childNamed(info, 'pubdate')]),
  ];
  const text = candidates.map(normalizedTextOf).find((candidate) => candidate.trim());
  return text && (isoDate(text) ?? text);
}

/** Nothing for what is not plainly one day, such as "May 2031" or "04/05/2031". */
function isoDate(text: string): string | undefined {
  const { year, month = '', day = '' } = SPELLINGS.map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  return year && number ? `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}` : undefined;
}
