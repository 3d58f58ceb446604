import type { Report } from '../diagnostics/diagnostic.js';
import type { PageSettings } from '../page/settings.js';
import type { XmlElement } from '../xml/tree.js';
import type { TextRun } from './prose.js';
import type { SourceText } from './source-text.js';

/** One source, read, as the rules get it. */
export interface Subject {
  document: XmlElement;
  runs: TextRun[];
  source: SourceText;
  settings: PageSettings;
  report: Report;
}

export type Rule = (subject: Subject) => void;
