import { childNamed, childrenNamed, elementsNamed, normalizedTextOf } from '../../xml/tree.js';
import type { Subject } from '../rule.js';

export function nameLine({ document, report }: Subject): void {
  for (const page of elementsNamed(document, 'refentry')) {
    const divisions = childrenNamed(page, 'refnamediv');
    const names = divisions.flatMap((division) => childrenNamed(division, 'refname'));
    if (!names.some(normalizedTextOf)) report('no-name', divisions[0] ?? page, 'the page has no name');
    for (const element of names) {
      const name = normalizedTextOf(element);
      if (!/\s/.test(name)) continue;
      const advice = 'join its words with hyphens, or put commas between several names';
      report('whatis-line', element, `whatis passes over the name '${name}', as it holds a space: ${advice}`);
    }
    for (const division of divisions) {
      const purpose = childNamed(division, 'refpurpose');
      if (!normalizedTextOf(purpose)) {
        report('whatis-line', purpose ?? division, 'whatis needs a purpose after the name');
      }
    }
  }
}
