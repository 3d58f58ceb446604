import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { findConfiguration, readConfiguration, readManifest } from '../../project/configuration.js';
import { USUAL_FOLDERS } from '../../project/find-sources.js';
import { type Configuration, mergeOptions, type PageOptions } from '../../project/options.js';
import { loadProject, type Project } from '../../project/project.js';
import { resolvePaths } from '../../project/resolve-paths.js';
import { isWithin } from '../../source/containment.js';
import type { DiffRequest } from '../request.js';

/** Set from outside, they also win over a document's own. */
const PINNED_ATTRIBUTES = { manversion: 'omitted', revdate: '1970-01-01' };

/** Where a path of the work tree lies on one side. A path outside the work tree stays. */
export type Relocate = (path: string) => string;

export function relocator(top: string, root: string): Relocate {
  return (path) => (isWithin(top, path) && !isWithin(root, path) ? join(root, relative(top, path)) : path);
}

/**
 * The project on one side, whose files are in `root`. It has the side's own configuration, or
 * else the work tree's; that one's layers, and those on the command line, are the side's own too
 * where it has them. Version and date are pinned.
 */
export async function loadSideProject(request: DiffRequest, top: string, root: string): Promise<Project> {
  const relocate = relocator(top, root);
  const cwd = relocate(request.cwd);
  const { config, options } = request.project;
  const named = config && resolve(request.cwd, config);
  const candidates = named
    ? [relocate(named)].filter((file) => existsSync(file)).concat(named)
    : config === false
      ? []
      : [configurationFor(cwd, root), configurationFor(request.cwd, top)];
  const configFile = candidates.find(Boolean);

  const found = await loadProject({ options, cwd: request.cwd, config: configFile ?? false, epoch: 0 });
  const projectRoot = configFile ? relocate(found.root) : nearestWithManual(cwd, root);
  const configured = {
    ...relocateOptions(found.configured, relocate),
    // Only a configuration outside the repository has sources that do not move with its folder.
    sources: found.configured.sources?.map((pattern) =>
      isWithin(root, projectRoot) ? pattern : relocate(resolve(projectRoot, pattern)),
    ),
  };
  if (configFile && isWithin(root, configFile) && root !== top)
    configured.requires = await withInstalledPackages(found, join(top, relative(root, projectRoot)));

  const given = relocateOptions(found.given, relocate);
  given.attributes = { ...PINNED_ATTRIBUTES, ...given.attributes };
  if (configFile) {
    const packageName = readManifest(found.root).name?.replace(/^@.*\//, '');
    given.name = configured.name ?? packageName ?? basename(top);
    given.release = PINNED_ATTRIBUTES.manversion;
  }
  const out = relocate(found.options.out ?? join(projectRoot, 'build', 'doc'));
  return {
    ...found,
    cwd,
    root: projectRoot,
    configured,
    given,
    options: mergeOptions(configured, given),
    out,
  };
}

/** The nearest one; else, so that every folder of the repository will do, one in the manual's folder. */
function configurationFor(cwd: string, top: string): string | undefined {
  return [cwd, ...USUAL_FOLDERS.map((name) => join(top, name))]
    .map(findConfiguration)
    .find((file) => file && isWithin(top, file));
}

function nearestWithManual(folder: string, top: string): string {
  if (folder === top || !isWithin(top, folder)) return top;
  const hasManual = USUAL_FOLDERS.some((name) => existsSync(join(folder, name)));
  return hasManual ? folder : nearestWithManual(dirname(folder), top);
}

function relocateOptions(options: Configuration, relocate: Relocate): Configuration {
  const ownIfThere = (path: string): string => (existsSync(relocate(path)) ? relocate(path) : path);
  const move = <Options extends PageOptions>(page: Options): Options => ({
    ...page,
    // As in `-a build_dir=$PWD`.
    attributes: Object.fromEntries(
      Object.entries(page.attributes ?? {}).map(([name, value]) => [
        name,
        typeof value === 'string' && value.startsWith('/') ? relocate(value) : value,
      ]),
    ),
    baseDir: page.baseDir && relocate(page.baseDir),
    searchPath: page.searchPath?.map(relocate),
    layers: page.layers?.map(ownIfThere),
    conf: page.conf?.map(ownIfThere),
    requires: page.requires?.map(ownIfThere),
  });
  return { ...move(options), overrides: options.overrides?.map(move) };
}

/** A checkout has no node_modules, so packages are sought from the same folder of the work tree. */
async function withInstalledPackages(project: Project, workTreeRoot: string): Promise<string[] | undefined> {
  const { requires } = project.configured;
  if (!requires || !project.configFile || requires.every((module) => existsSync(module))) return requires;
  const written = await readConfiguration(project.configFile, []);
  const installed = resolvePaths(written, workTreeRoot).requires ?? [];
  return requires.map((module, index) => {
    const fallback = installed[index] ?? module;
    return !existsSync(module) && fallback.includes('node_modules') ? fallback : module;
  });
}
