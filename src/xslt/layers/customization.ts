import { type Diagnostic, diagnostic, type Position, type Report } from '../../diagnostics/diagnostic.js';
import { DocumentFault } from '../../diagnostics/failures.js';
import type { Conversion } from '../../page/conversion.js';
import { VERSION } from '../../page/version.js';
import { builtIn, knownParameters, STYLESHEET_NAMES, type StylesheetName } from '../built-in.js';
import type { Stylesheet } from '../stylesheet.js';
import { cached } from './cache.js';
import { CONTROL_VARIABLES, checkDeclarations, describeName } from './check.js';
import { compile } from './compile.js';
import { constantValue } from './constants.js';
import { type Declaration, declarationsOf, isVariable, reachableFrom } from './declarations.js';
import { emitProgram } from './emit.js';
import { type Layer, readLayer } from './modules.js';
import { serializeStylesheet } from './syntax.js';

type LayeredStylesheet = Pick<Stylesheet, 'compiled' | 'layerPosition' | 'layerText'>;

/** Our writers settle the encoding and the white space of what they write. */
const IGNORED = new Set(['output', 'strip-space', 'preserve-space']);

const loaded = new Map<string, { texts: Map<string, string | undefined>; customization: Customization }>();

/** Reads every file of the layers each time, as they are inputs, but parses them only when one has changed. */
export function loadCustomization({ settings, files }: Conversion): Customization {
  const key = JSON.stringify([settings.layers, settings.searchPath]);
  const earlier = loaded.get(key);
  if (earlier && [...earlier.texts].every(([path, text]) => files.chosenText(path) === text)) {
    return earlier.customization;
  }
  const texts = new Map<string, string | undefined>();
  const read = (path: string): string | undefined => texts.set(path, files.chosenText(path)).get(path);
  const layers = settings.layers.map((file) => readLayer(file, { read, searchPath: settings.searchPath }));
  const customization = new Customization(layers);
  loaded.set(key, { texts, customization });
  return customization;
}

/** What a list of layers does to our stylesheets. */
export class Customization {
  readonly chunked: boolean;
  /** Parameters that a layer declares and none uses: settings, which we may or may not know. */
  readonly unusedParameters: { name: string; at: Position }[];
  private readonly declarations: Declaration[];
  private readonly used: Set<string>;
  private readonly plans = new Map<StylesheetName, Plan>();

  constructor(private readonly layers: Layer[]) {
    this.chunked = layers.some((layer) => layer.chunked);
    this.declarations = declarationsOf(layers).filter(
      ({ element, names }) =>
        !IGNORED.has(element.instruction ?? '') && !CONTROL_VARIABLES.includes(names[0] ?? ''),
    );
    this.used = new Set([
      ...CONTROL_VARIABLES,
      ...this.declarations.flatMap(({ uses }) => uses.map(({ name }) => name)),
    ]);
    this.unusedParameters = this.declarations
      .filter((declaration) => isVariable(declaration.element) && !declaration.names.some(isOurs))
      .map(({ element }) => ({ name: element.attributes.name ?? '', at: element }))
      .filter(({ name }) => !this.usesVariable(name));
  }

  usesVariable(name: string): boolean {
    return this.used.has(`variable ${name}`);
  }

  /** The constant values that layers give our parameters. They may build on those in `given`. */
  parameterValues(
    stylesheet: StylesheetName | undefined,
    given: Record<string, string>,
  ): Record<string, string> {
    const variables = new Map(
      this.declarationsFor(stylesheet)
        .filter(({ element }) => isVariable(element))
        .map(({ element }) => [element.attributes.name ?? '', element]),
    );
    const values = new Map<string, string | undefined>();
    const valueFor = (name: string): string | undefined => {
      const element = variables.get(name);
      if (!element || values.has(name)) return values.get(name);
      // Set beforehand, so that a circular definition ends.
      values.set(name, undefined);
      const own = constantValue(element, valueFor);
      const overridden = own !== undefined && Object.hasOwn(given, name) && element.instruction === 'param';
      return values.set(name, overridden ? given[name] : own).get(name);
    };
    return Object.fromEntries(
      [...variables.keys()].flatMap((name) => {
        const value = knownParameters().has(name) ? valueFor(name) : undefined;
        return value === undefined ? [] : [[name, value]];
      }),
    );
  }

  /** Our stylesheet compiled with the layers; undefined if they do nothing to it but set constants. */
  async stylesheet(name: StylesheetName, report: Report): Promise<LayeredStylesheet | undefined> {
    const plan = this.plans.get(name) ?? this.plan(name);
    this.plans.set(name, plan);
    const fatal = plan.diagnostics.findLast(({ severity }) => severity === 'error');
    for (const found of plan.diagnostics) if (found !== fatal) report(found.code, found, found.message);
    if (fatal) throw new DocumentFault(fatal.code, fatal, fatal.message);
    const [first] = plan.live;
    if (first) plan.stylesheet ??= this.compile(name, plan.live, first.element);
    return plan.stylesheet;
  }

  private declarationsFor(stylesheet: StylesheetName | undefined): Declaration[] {
    return this.declarations.filter(({ stylesheets }) => !stylesheet || stylesheets.includes(stylesheet));
  }

  private plan(name: StylesheetName): Plan {
    const constants = this.parameterValues(name, {});
    const isSetting = ({ element }: Declaration): boolean =>
      isVariable(element) && Object.hasOwn(constants, element.attributes.name ?? '');
    const own = this.declarationsFor(name).filter((declaration) => !isSetting(declaration));
    const roots = own.filter(({ names }) =>
      names.some((own) => own.startsWith('mode #') || builtIn(name).names.has(own)),
    );
    // Keys, functions and the like are not followed by name: they come along with any code.
    const unnamed = roots.length > 0 ? own.filter(({ names }) => names.length === 0) : [];
    const functions = own.filter(({ element }) => element.instruction === 'function');
    const callable = this.declarations.filter(
      (declaration) => own.includes(declaration) || isHelper(declaration),
    );
    const reached = reachableFrom([...roots, ...unnamed, ...functions], callable);
    const live = callable.filter((declaration) => reached.has(declaration));

    const diagnostics = checkDeclarations(name, live, callable);
    for (const { element, names } of own) {
      const [first = ''] = names;
      const parameter = isVariable(element) ? (element.attributes.name ?? '') : '';
      if (
        knownParameters().has(parameter) &&
        STYLESHEET_NAMES.every((other) => !builtIn(other).text.includes(`$${parameter}`))
      ) {
        const message = `'${parameter}' has no effect here: it must be made of literals, constants and concat()`;
        diagnostics.push(diagnostic('unused-customization', element, message));
      } else if (
        element.instruction === 'template' &&
        !names.some((own) => own.startsWith('mode #') || isOurs(own) || this.used.has(own))
      ) {
        const message = `manwright's stylesheets do not use ${describeName(first)}, so this has no effect`;
        diagnostics.push(diagnostic('unused-customization', element, message));
      }
    }
    return { live, diagnostics };
  }

  private async compile(name: StylesheetName, live: Declaration[], at: Position): Promise<LayeredStylesheet> {
    const program = emitProgram(name, live);
    const key = JSON.stringify([VERSION, builtIn(name).text, program.modules]);
    return {
      compiled: JSON.parse(await cached(key, () => compile(program, at))),
      layerPosition: program.positionOf,
      layerText: (path) => {
        const root = this.layers.find(({ modules }) => modules.has(path))?.modules.get(path);
        return root && serializeStylesheet(root);
      },
    };
  }
}

interface Plan {
  /** The declarations that can take effect, and so are compiled. */
  live: Declaration[];
  diagnostics: Diagnostic[];
  stylesheet?: Promise<LayeredStylesheet>;
}

function isOurs(name: string): boolean {
  return STYLESHEET_NAMES.some((stylesheet) => builtIn(stylesheet).names.has(name));
}

/** A template that only runs when a layer calls it, whatever format it seems to be for. */
function isHelper({ element, names }: Declaration): boolean {
  return element.instruction === 'template' && element.attributes.match === undefined && !names.some(isOurs);
}
