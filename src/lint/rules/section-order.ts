import { childNamed, elementsNamed, isElement, normalizedTextOf, type XmlElement } from '../../xml/tree.js';
import type { Subject } from '../rule.js';

/**
 * The order on which man-pages(7), mdoc(7) and Git's manual agree. They differ within a group, and on
 * where BUGS, HISTORY, AUTHORS and the like belong.
 */
const GROUPS = [
  ['NAME'],
  ['SYNOPSIS'],
  ['DESCRIPTION'],
  ['OPTIONS'],
  ['EXIT STATUS', 'RETURN VALUE', 'RETURN VALUES', 'ERRORS', 'ENVIRONMENT', 'FILES', 'EXAMPLE', 'EXAMPLES'],
  ['SEE ALSO'],
];

const rankOf = (title: string): number => GROUPS.findIndex((group) => group.includes(title));

export function sectionOrder({ document, report }: Subject): void {
  for (const page of elementsNamed(document, 'refentry')) {
    const earlier = new Set<string>();
    for (const section of page.children.filter(isElement)) {
      const title = titleOf(section);
      const rank = rankOf(title);
      if (rank < 0) continue;
      const later = [...earlier].find((other) => rankOf(other) > rank);
      const at = childNamed(section, 'title') ?? section;
      if (earlier.has(title) && /^refsect/.test(section.name)) {
        report('section-order', at, `the page already has a section ${title}`);
      } else if (later) report('section-order', at, `${title} belongs before ${later}`);
      earlier.add(title);
    }
  }
}

function titleOf(section: XmlElement): string {
  if (section.name === 'refnamediv') return 'NAME';
  if (section.name === 'refsynopsisdiv') return 'SYNOPSIS';
  if (!/^refsect/.test(section.name)) return '';
  const title = childNamed(section, 'title') ?? childNamed(childNamed(section, 'info'), 'title');
  return normalizedTextOf(title).toUpperCase();
}
