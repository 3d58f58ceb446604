import { dirname, posix, resolve } from 'node:path';
import { type XmlElement as LibxmlElement, type XmlDocument, XmlParseError } from 'libxml2-wasm';
import type { Position } from '../diagnostics/diagnostic.js';
import { DocumentFault } from '../diagnostics/failures.js';
import { LIMITS } from '../source/limits.js';
import { characterEntity } from './character-entities.js';
import { parseWithLibxml } from './libxml.js';
import { type FoundFile, locate, pathOfReference, type ReadText } from './locate.js';
import { prologOf } from './sniff.js';
import { type ExternalEntity, PLACE_ATTRIBUTE, type Survey, surveyOf } from './survey.js';

export interface EntityAccess {
  read: ReadText;
  searchPath: readonly string[];
}

interface LoadedFile extends FoundFile, Survey {
  /** What libxml2 calls it. */
  url: string;
}

/** DocBook's DTDs and the entity sets. We need only their characters, and know those. */
const STANDARD_DECLARATIONS =
  /(^|\/)(s?docbookx?i?\.dtd|db(cent|pool|hier|notn)x\.mod|iso-?[a-z]{3,4}\d?\.ent|(w3centities|htmlmathml)(-f)?\.ent)$/i;
const PREDEFINED = new Set(['lt', 'gt', 'amp', 'quot', 'apos']);
const LIMIT_MESSAGES: [RegExp, string][] = [
  [/amplification/, 'its entities expand to more than five times the size of the document'],
  [/entity nesting depth/i, 'entities are nested more than 20 deep'],
  [/Excessive depth/, `elements are nested more than ${LIMITS.nestingDepth} deep`],
  [/too long|too big|huge|Resource limit/i, 'a name, a value or a run of text is too long'],
];

/** An XML file with its entities expanded. It holds memory outside the heap until it is disposed of. */
export class ParsedFile {
  readonly document: XmlDocument;
  private readonly loaded: LoadedFile[] = [];
  private readonly byUrl = new Map<string, LoadedFile>();
  private readonly declarations = new Map<string, ExternalEntity>();
  private readonly characters = new Map<string, string>();

  constructor(
    readonly source: FoundFile,
    private readonly access: EntityAccess,
  ) {
    this.document = this.parse(this.load(source, source.file));
  }

  /** Where an element's start tag stands; undefined for the rare one that parameter entities piece together. */
  positionOf(element: LibxmlElement): Position | undefined {
    const [number, line] = element.attr(PLACE_ATTRIBUTE)?.value.split(':') ?? [];
    const file = this.loaded[Number(number)]?.file;
    return file ? { file, line: Number(line) } : undefined;
  }

  /** The declaration of an entity that names a file, such as an image. */
  unparsedEntity(name: string): ExternalEntity | undefined {
    return [...this.declarations.values()].find((entity) => entity.name === name);
  }

  dispose(): void {
    this.document.dispose();
  }

  private parse(main: LoadedFile): XmlDocument {
    // With no DTD of its own, a document cannot declare what it refers to in any other file.
    if (main.external.every(({ systemId }) => STANDARD_DECLARATIONS.test(systemId))) this.learnCharacters();
    for (;;) {
      try {
        return this.attempt(main, 'stamped');
      } catch (error) {
        if (!(error instanceof XmlParseError)) throw error;
        if (!this.learnCharacters()) break;
      }
    }
    // Once more as it was written, for the true columns.
    try {
      return this.attempt(main, 'text');
    } catch (error) {
      throw error instanceof XmlParseError ? this.faultOf(error, main) : error;
    }
  }

  private attempt(main: LoadedFile, form: 'stamped' | 'text'): XmlDocument {
    const { offset, text } = this.characterDeclarations(main[form]);
    const whole = main[form].slice(0, offset) + text + main[form].slice(offset);
    return parseWithLibxml(whole, main.url, (url) => (this.byUrl.get(url) ?? this.fetch(url))?.[form] ?? '');
  }

  private load(found: FoundFile, url: string): LoadedFile {
    const file = { ...found, ...surveyOf(found.text, found.file, this.loaded.length), url };
    this.loaded.push(file);
    this.byUrl.set(url, file);
    for (const entity of file.external) {
      const path = pathOfReference(entity.systemId);
      const key = path === undefined ? entity.systemId : resolve(dirname(url), path);
      if (!this.declarations.has(key)) this.declarations.set(key, entity);
    }
    return file;
  }

  private fetch(url: string): LoadedFile | undefined {
    if (STANDARD_DECLARATIONS.test(url)) return undefined;
    const entity =
      this.declarations.get(url) ?? this.declarations.get(posix.normalize(pathOfReference(url) ?? url));
    const { systemId = url, kind = 'general' } = entity ?? {};
    // Declarations that we cannot have matter only if the text needs one, which is then an error.
    if (kind !== 'general' && pathOfReference(systemId) === undefined) return undefined;
    const from = entity ?? { file: this.source.file, line: 1 };
    const found = locate(systemId, from, [dirname(from.file)], this.access.searchPath, this.access.read);
    if (found) return this.load(found, url);
    if (kind === 'subset') return undefined;
    throw new DocumentFault(
      'missing-include',
      from,
      `cannot find ${systemId}; --path adds folders to search`,
    );
  }

  /** Notes the character entities that are used and not declared. False if there is no new one. */
  private learnCharacters(): boolean {
    const before = this.characters.size;
    const declared = new Set(this.loaded.flatMap((file) => [...file.declared]));
    for (const name of this.loaded.flatMap((file) => [...file.referenced])) {
      const text = PREDEFINED.has(name) || declared.has(name) ? undefined : characterEntity(name);
      if (text) this.characters.set(name, text);
    }
    return this.characters.size > before;
  }

  /** What to insert into the document, and where, to declare its character entities. It adds no line. */
  private characterDeclarations(document: string): { offset: number; text: string } {
    if (this.characters.size === 0) return { offset: 0, text: '' };
    const subset = [...this.characters]
      .map(
        ([name, text]) =>
          `<!ENTITY ${name} "${[...text].map((c) => `&#38;#${c.codePointAt(0)};`).join('')}">`,
      )
      .join('');
    const { doctypeEnd, rootStart } = prologOf(document);
    if (doctypeEnd === undefined) return { offset: rootStart, text: `<!DOCTYPE document [${subset}]>` };
    return { offset: doctypeEnd, text: document[doctypeEnd] === ']' ? subset : `[${subset}]` };
  }

  private faultOf(error: XmlParseError, main: LoadedFile): DocumentFault {
    const detail = error.details.find(({ level }) => level > 1);
    const file = this.byUrl.get(detail?.file ?? '') ?? main;
    const at = { file: file.file, line: detail?.line || 1, column: detail?.col || 1 };
    const inserted = this.characterDeclarations(main.text);
    const linesBefore = main.text.slice(0, inserted.offset).split('\n');
    if (file === main && at.line === linesBefore.length && at.column > inserted.text.length) {
      at.column -= inserted.text.length;
    }

    const message = (detail?.message ?? 'the file is empty').trim().replace(/\s*\n\s*/g, ' ');
    const limit = LIMIT_MESSAGES.find(([pattern]) => pattern.test(message));
    if (limit) return new DocumentFault('limit-exceeded', at, limit[1]);
    if (/entity reference loop/i.test(message)) {
      return new DocumentFault('include-cycle', at, 'an entity refers to itself');
    }
    const undeclared = /^Entity '(.*)' not defined/.exec(message)?.[1];
    if (undeclared) return new DocumentFault('undefined-entity', at, `&${undeclared}; is not declared`);
    return new DocumentFault('xml-syntax', at, message);
  }
}
