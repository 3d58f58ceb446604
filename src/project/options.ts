import { type Diagnostic, reaches, type Severity } from '../diagnostics/diagnostic.js';
import type { Format } from '../page/settings.js';

/** The options that may differ from page to page. manwright.json(5) describes each. */
export interface PageOptions {
  formats?: Format[];
  /** `true` sets an attribute with no value; `false` and `null` unset it. */
  attributes?: Record<string, string | number | boolean | null>;
  baseDir?: string;
  doctype?: string;
  requires?: string[];
  params?: Record<string, string | number | boolean>;
  layers?: string[];
  compat?: boolean;
  conf?: string[];
  preset?: 'git';
  linkMacros?: string[];
  searchPath?: string[];
  backend?: 'docbook' | 'direct';
  chunk?: boolean;
  encoding?: string;
  unsafe?: boolean;
}

export interface Override extends PageOptions {
  files: string[];
}

export type FailureLevel = Severity | 'never';

export interface Options extends PageOptions {
  sources?: string[];
  exclude?: string[];
  overrides?: Override[];
  out?: string;
  book?: boolean;
  jobs?: number;
  force?: boolean;
  failureLevel?: FailureLevel;
  /** A shell command that generates includes; false runs none. */
  prepare?: string | false;
  name?: string;
  release?: string;
}

/** All that a configuration file can hold. */
export interface Configuration extends Options {
  quiet?: boolean;
  verbose?: boolean;
  watch?: boolean;
  lint?: { rules?: Record<string, Severity | 'off'>; externalPages?: string[] };
}

const ADDED_LISTS = new Set([
  'requires',
  'layers',
  'conf',
  'linkMacros',
  'searchPath',
  'exclude',
  'overrides',
]);

/** Later options win; attributes and parameters merge by name, and most lists grow. */
export function mergeOptions(...layers: Configuration[]): Configuration {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap(Object.entries)) {
    if (value === undefined) continue;
    if (key === 'attributes' || key === 'params') merged[key] = { ...(merged[key] as object), ...value };
    else if (ADDED_LISTS.has(key))
      merged[key] = [...new Set([...((merged[key] as unknown[]) ?? []), ...value])];
    else merged[key] = value;
  }
  return merged;
}

/** Whether no diagnostic reaches the failure level. */
export function passes(diagnostics: readonly Diagnostic[], { failureLevel = 'error' }: Options): boolean {
  return failureLevel === 'never' || !reaches(diagnostics, failureLevel);
}
