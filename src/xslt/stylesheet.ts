import { readFileSync } from 'node:fs';
import type { Conversion } from '../page/conversion.js';
import type { CompiledStylesheet } from './saxon.js';

export type StylesheetName = 'manpage' | 'html';

export interface Stylesheet {
  compiled: CompiledStylesheet;
  /** Whether users' layers are part of it. */
  layered: boolean;
}

const builtIn = new Map<StylesheetName, Stylesheet>();

export async function loadStylesheet(name: StylesheetName, _conversion: Conversion): Promise<Stylesheet> {
  const stylesheet = builtIn.get(name) ?? {
    compiled: JSON.parse(readFileSync(new URL(`../../xsl/${name}.sef.json`, import.meta.url), 'utf8')),
    layered: false,
  };
  builtIn.set(name, stylesheet);
  return stylesheet;
}
