import { setImmediate } from 'node:timers/promises';
import picomatch from 'picomatch';
import { type Diagnostic, distinct } from '../diagnostics/diagnostic.js';
import { UsageError } from '../diagnostics/failures.js';
import { shownPath } from '../diagnostics/shown-path.js';
import { findSources, type Source } from '../project/find-sources.js';
import type { Project } from '../project/project.js';
import { type Inspection, inspect } from './inspect.js';
import { glanceAt, otherSources } from './other-pages.js';
import { PageIndex, type PageName } from './page-index.js';
import type { PageReference } from './page-references.js';
import { checkRuleNames, DEFAULT_LEVELS, withLevels } from './severities.js';

export interface LintOutcome {
  /** By file and line. */
  findings: Diagnostic[];
  /** How many sources were checked. */
  sources: number;
}

type Progress = (done: number, total: number) => void;

/** Checks a manual, and writes nothing. It does not run the project's `prepare` command. */
export async function lintProject(project: Project, onProgress?: Progress): Promise<LintOutcome> {
  const { configured, given } = project;
  const levels = { ...DEFAULT_LEVELS, ...configured.lint?.rules, ...given.lint?.rules };
  checkRuleNames(levels);
  const manual = await findSources(project);
  if (manual.sources.length === 0) {
    const origins = manual.origins.map(shownPath).join(', ');
    throw new UsageError(`no page with a title such as 'name(1)' in ${origins}`);
  }
  const inspections = await inspectAllButFragments(manual.sources, onProgress);

  const external = [configured, given].flatMap(({ lint }) => lint?.externalPages ?? []);
  const isExternal = picomatch(external.map((pattern) => pattern.replace(/[()]/g, '\\$&')));
  const references = [...inspections.values()]
    .flatMap((inspection) => inspection.references)
    .filter(({ name, section }) => !isExternal(name) && !isExternal(`${name}(${section})`));
  const pages = [...inspections].flatMap(([source, inspection]) => inspection.pages ?? [glanceAt(source)]);
  const findings = [
    ...project.diagnostics,
    ...[...inspections.values()].flatMap((inspection) => inspection.findings),
    ...(await brokenReferences(references, pages, await otherSources(project, manual))),
  ];
  return { findings: withLevels(distinct(findings), levels).sort(byPlace), sources: inspections.size };
}

/** A fragment, such as `*.adoc` sweeps up, is checked as a part of the sources that include it. */
async function inspectAllButFragments(
  sources: readonly Source[],
  onProgress: Progress | undefined,
): Promise<Map<Source, Inspection>> {
  const inspections = new Map<Source, Inspection>();
  const included = new Set<string>();
  const isFragment = ({ kind, source }: Source): boolean => kind !== 'page' && included.has(source);
  const pagesFirst = sources.toSorted((a, b) => Number(b.kind === 'page') - Number(a.kind === 'page'));
  for (const [index, source] of pagesFirst.entries()) {
    if (isFragment(source)) continue;
    const inspection = await inspect(source);
    inspections.set(source, inspection);
    for (const file of inspection.included) included.add(file);
    onProgress?.(index + 1, sources.length);
    // Reading never waits for anything, so signals would not be seen without this.
    await setImmediate();
  }
  return new Map([...inspections].filter(([source]) => !isFragment(source)));
}

/** The other sources are read only if their titles leave a doubt, so that checking one page is quick. */
async function brokenReferences(
  references: PageReference[],
  pages: PageName[][],
  others: Source[],
): Promise<Diagnostic[]> {
  const faultsWith = (more: PageName[][]): Diagnostic[] => {
    const index = new PageIndex([...pages, ...more]);
    return references.flatMap((reference) => index.faultOf(reference) ?? []);
  };
  const suspected = faultsWith(others.map(glanceAt));
  if (suspected.length === 0 || others.length === 0) return suspected;
  const more: PageName[][] = [];
  for (const source of others) more.push(...((await inspect(source)).pages ?? [glanceAt(source)]));
  return faultsWith(more);
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || (a.column ?? 0) - (b.column ?? 0);
}
