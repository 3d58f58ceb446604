const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const SPELLINGS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:[T ].*)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i,
];

/** A date as YYYY-MM-DD. What is not plainly one day, such as "May 2031" or "04/05/2031", stays as it is. */
export function isoDate(text: string): string {
  const { year, month = '', day = '' } = SPELLINGS.map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  return year && number ? `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}` : text;
}
