import { dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { UsageError } from '../diagnostics/failures.js';
import { isKnownEncoding } from '../source/decode.js';
import { findConfiguration, readConfiguration } from './configuration.js';
import { type Configuration, mergeOptions } from './options.js';
import { resolvePaths } from './resolve-paths.js';
import { sourceDateEpoch } from './source-date.js';

export interface ProjectRequest {
  /** From the command line or the API; they win over the configuration. Paths start at `cwd`. */
  options: Configuration;
  cwd?: string;
  /** A configuration file in the place of the nearest one; false reads none. */
  config?: string | false;
  /** Seconds since 1970, in the place of SOURCE_DATE_EPOCH. */
  epoch?: number;
}

/** A manual with its options. Paths are absolute, but for sources and globs. */
export interface Project {
  cwd: string;
  /** The folder of the configuration file, else `cwd`. */
  root: string;
  configFile: string | undefined;
  /** From the configuration file; its sources and globs start at `root`. */
  configured: Configuration;
  /** From the request; its sources and globs start at `cwd`. */
  given: Configuration;
  /** Both together. */
  options: Configuration;
  out: string;
  epoch: number | undefined;
  /** About the configuration file itself. */
  diagnostics: Diagnostic[];
}

export async function loadProject(request: ProjectRequest): Promise<Project> {
  const cwd = resolve(request.cwd ?? '.');
  const configFile =
    request.config === false
      ? undefined
      : request.config
        ? resolve(cwd, request.config)
        : findConfiguration(cwd);
  const root = configFile ? dirname(configFile) : cwd;
  const diagnostics: Diagnostic[] = [];
  const configured = configFile ? resolvePaths(await readConfiguration(configFile, diagnostics), root) : {};
  const given = resolvePaths(request.options, cwd);
  const options = mergeOptions(configured, given);
  if (options.encoding && !isKnownEncoding(options.encoding)) {
    throw new UsageError(`unknown encoding '${options.encoding}'`);
  }
  const out = options.out ?? join(root, 'build', 'doc');
  const epoch = request.epoch ?? sourceDateEpoch();
  return { cwd, root, configFile, configured, given, options, out, epoch, diagnostics };
}
