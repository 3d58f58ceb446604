import type { Position } from '../../diagnostics/diagnostic.js';
import { element, type XmlElement, type XmlNode } from '../../xml/tree.js';
import { comparePages, sectionTitle } from '../pages.js';
import { relativeUrl } from '../paths.js';
import type { Placed } from './layout.js';

// The index is DocBook like any other page, so that layers and parameters apply to it.

interface Entry {
  group: string;
  path: string;
  name: string;
  description: XmlNode[];
}

export function frontPage(title: string, documents: Placed[], at: Position): XmlElement {
  const sections = listing(documents, at).map(({ heading, list }) =>
    element('section', at, {}, [heading, list]),
  );
  return element('article', at, { role: 'front-page' }, [element('title', at, {}, [title]), ...sections]);
}

/** The man pages by language and section, then the other documents by folder. */
export function listing(documents: Placed[], at: Position): Array<{ heading: XmlElement; list: XmlElement }> {
  const groups = new Map<string, XmlElement[]>();
  for (const { group, path, name, description } of [
    ...pageEntries(documents, at),
    ...otherEntries(documents),
  ]) {
    const link = element('link', at, { 'xlink:href': relativeUrl('.', path) }, [name]);
    const item = element('listitem', at, {}, [element('simpara', at, {}, description)]);
    const entries = groups.get(group) ?? [];
    entries.push(element('varlistentry', at, {}, [element('term', at, {}, [link]), item]));
    groups.set(group, entries);
  }
  return [...groups].map(([group, entries]) => ({
    heading: element('title', at, {}, [group]),
    list: element('variablelist', at, { role: 'listing' }, entries),
  }));
}

const byFolder = (a: Placed, b: Placed): number => Number(a.folder > b.folder) - Number(a.folder < b.folder);

function pageEntries(documents: Placed[], at: Position): Entry[] {
  return documents
    .flatMap((document) =>
      document.kind === 'page' ? document.pages.map((page) => ({ document, page })) : [],
    )
    .sort((a, b) => byFolder(a.document, b.document) || comparePages(a.page, b.page))
    .map(({ document: { folder, paths }, page: { names, title, section, purpose } }) => {
      const [name = title, ...others] = names;
      const aliases =
        others.length > 0 ? [' ', element('phrase', at, { role: 'aliases' }, [others.join(', ')])] : [];
      return {
        group: sectionTitle(section) + (folder === '.' ? '' : `, ${folder}`),
        path: paths[0] ?? '',
        name: `${name}(${section})`,
        description: [purpose, ...aliases],
      };
    });
}

function otherEntries(documents: Placed[]): Entry[] {
  return documents
    .filter(({ kind }) => kind !== 'page')
    .sort(byFolder)
    .map(({ folder, paths, title, summary }) => ({
      group: folder === '.' ? 'Books and articles' : `${folder}/`,
      path: paths[0] ?? '',
      name: title,
      description: [summary],
    }));
}
