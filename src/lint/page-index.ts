import { distance } from 'fastest-levenshtein';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/nearest.js';
import type { PageReference } from './page-references.js';

export interface PageName {
  name: string;
  section: string;
}

/** A command has one page, but a system call or a file may share its name: mount(8), mount(2). */
const COMMAND_SECTION = /^[168]/;
/** Short names lie close together by chance: `lsmem` and `lsmod`. */
const SHORTEST_MISTYPED = 8;

/** The pages of a manual, for judging references to them. */
export class PageIndex {
  private readonly sections = new Map<string, Set<string>>();
  private readonly families = new Set<string>();
  private readonly nearestNames = new Map<string, string>();

  /** `files` holds, for each page, all the names that lead to it. */
  constructor(files: PageName[][]) {
    const members = new Map<string, number>();
    for (const names of files) {
      for (const { name, section } of names) {
        this.sections.set(name, (this.sections.get(name) ?? new Set()).add(section));
      }
      for (const family of new Set(names.map(({ name }) => familyOf(name)))) {
        members.set(family, (members.get(family) ?? 0) + 1);
      }
    }
    for (const [family, count] of members) {
      if (count >= Math.max(2, files.length / 5) || files.length === 1) this.families.add(family);
    }
  }

  /** What is wrong with a reference, if it is meant for this manual. */
  faultOf({ name, section, at, form }: PageReference): Diagnostic | undefined {
    const written = section ? `${name}(${section})` : name;
    const isOwn = form === 'own' || this.families.has(familyOf(name));
    const sections = [...(this.sections.get(name) ?? [])];
    if (sections.length > 0) {
      // man(1) finds frob(3ssl) when it is asked for frob(3).
      if (sections.some((own) => own.startsWith(section))) return undefined;
      const isCommand = COMMAND_SECTION.test(section) && sections.some((own) => COMMAND_SECTION.test(own));
      if (!isOwn && !isCommand) return undefined;
      return diagnostic('wrong-section', at, `there is no ${written}; did you mean ${this.shown(name)}?`);
    }
    const near = isOwn || name.length >= SHORTEST_MISTYPED ? this.nearestTo(name) : '';
    const isMistyped =
      near && name.length >= SHORTEST_MISTYPED && this.sections.get(near)?.has(section) && isSlip(name, near);
    if (!isMistyped && !(form === 'own' || (isOwn && name !== familyOf(name)))) return undefined;
    const hint = near ? `; the nearest is ${this.shown(near)}` : '';
    return diagnostic('missing-page', at, `the manual has no page ${written}${hint}`);
  }

  private nearestTo(name: string): string {
    const known = this.nearestNames.get(name);
    if (known !== undefined) return known;
    const names = [...this.sections.keys()];
    // frob.conf may have been split into frob.conf.v1 and frob.conf.v2.
    const successors = names.filter((own) => own.startsWith(name) && /^[-_.]/.test(own.slice(name.length)));
    const near = nearest(name, successors.length > 0 ? successors : names) ?? '';
    this.nearestNames.set(name, near);
    return near;
  }

  private shown(name: string): string {
    return [...(this.sections.get(name) ?? [])].map((section) => `${name}(${section})`).join(' or ');
  }
}

/** `git` for git-add and git itself, `pam` for pam_env and pam.conf. */
function familyOf(name: string): string {
  return /^.[^-_.]*/.exec(name)?.[0] ?? name;
}

/** One letter wrong, or two swapped. Another number or suffix makes another page: mkfs.xfs, mkfs.bfs. */
function isSlip(name: string, near: string): boolean {
  const stem = (text: string): string => text.replace(/\d+|\.\w{1,4}$/g, '');
  if (stem(name) === stem(near)) return false;
  const letters = (text: string): string => [...text].sort().join('');
  const edits = distance(name, near);
  return edits === 1 || (edits === 2 && letters(name) === letters(near));
}
