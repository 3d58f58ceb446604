import { createRequire } from 'node:module';

/** A compiled stylesheet (SEF). saxon-js keeps its own working state in it, so one object is reused. */
export type CompiledStylesheet = Record<string, unknown>;

export interface TransformOptions {
  stylesheetInternal: CompiledStylesheet;
  sourceNode: object;
  stylesheetParams: Record<string, unknown>;
  initialTemplate?: string;
  destination: 'raw' | 'serialized' | 'document';
  deliverMessage(message: { textContent: string | null }): void;
}

interface Saxon {
  transform(options: TransformOptions, execution: 'sync'): { principalResult: unknown };
}

let loaded: Saxon | undefined;

/** saxon-js, loaded at first use since that takes a good part of a second. */
export function saxon(): Saxon {
  loaded ??= createRequire(import.meta.url)('saxon-js') as Saxon;
  return loaded;
}

/** The prototype that all of saxon-js's DOM nodes share, which it publishes as a global. */
export function saxonNodePrototype(): object {
  saxon();
  return Reflect.get(globalThis, 'abstractNode').prototype;
}
