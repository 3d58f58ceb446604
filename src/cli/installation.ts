import { CommandFailure, UsageError } from '../diagnostics/failures.js';
import { shownPath } from '../diagnostics/shown-path.js';
import type { Format } from '../page/settings.js';
import { loadProject, type Project } from '../project/project.js';
import { releaseNameOf } from '../project/release-name.js';
import {
  type Destination,
  DIRECTORY_VARIABLES,
  type DirectoryVariables,
  destinationOf,
  type InstallStyle,
  otherwiseCompressed,
  planInstall,
} from '../release/install.js';
import {
  buildAfresh,
  type FreshManual,
  MANPATH_LAYOUT,
  readBuilt,
  withOptions,
} from '../release/manual-files.js';
import type { Placement } from '../release/place-files.js';
import { buildShowingProgress } from './build-report.js';
import type { Arguments, Flags } from './command.js';
import { formatFlag, RELEASE_FLAGS, shippedFormats } from './release-flags.js';
import { PAGE_FLAGS, projectRequest } from './shared-flags.js';
import { print } from './terminal.js';

export const INSTALL_OPERANDS = '[VARIABLE=FOLDER…] [SOURCE…]';

export const INSTALL_FLAGS: Flags = {
  prefix: { type: 'string', describe: 'The folder that holds share/ (default: /usr/local)' },
  mandir: { type: 'string', describe: 'The folder that holds man1/ (default: PREFIX/share/man)' },
  htmldir: { type: 'string', describe: 'The folder for HTML (default: PREFIX/share/doc/NAME)' },
  destdir: { type: 'string', describe: 'A staging folder that goes before every path' },
  gzip: { type: 'boolean', describe: 'The man pages are compressed' },
  aliases: {
    type: 'string',
    choices: ['so', 'symlink'],
    describe: "What a page's further names are (default: so)",
  },
  'dry-run': { type: 'boolean', alias: 'n', describe: 'Print the files, and change none' },
  ...formatFlag('man, html or both (default: as configured, and html with --htmldir)'),
  build: { type: 'boolean', describe: 'Build afresh; --no-build takes what the output folder holds' },
  out: { type: 'string', alias: 'o', describe: 'The output folder of an earlier build (default: build/doc)' },
  ...RELEASE_FLAGS,
};

/** What `install` and `uninstall` both work out from their arguments. */
export interface Installation {
  project: Project;
  name: string;
  destination: Destination;
  /** The folders of `destination` that get files. */
  folders: string[];
  plan: Placement[];
  /** Installed pages that differ from the plan's only in being compressed or not. */
  twins: string[];
  isSound: boolean;
}

export async function installationOf(argv: Arguments): Promise<Installation> {
  const { variables, sources } = readVariables(argv);
  const [givenName, release] = [argv.name, argv.release] as Array<string | undefined>;
  const project = await loadProject(projectRequest(argv, { sources, name: givenName, release }));
  const isConfigured = project.configured.formats?.includes('html');
  const usual: Format[] = variables.htmldir || isConfigured ? ['man', 'html'] : ['man'];
  const { files, isSound } = await manualOf(argv, project, shippedFormats(project.given.formats, usual));
  const { name } = releaseNameOf(project.options, project.root);
  const destination = destinationOf(variables, name);
  const style: InstallStyle = {
    gzip: argv.gzip === true,
    aliases: argv.aliases === 'symlink' ? 'symlink' : 'so',
  };
  const plan = planInstall(files, destination, style);
  const folders = (['man', 'html'] as const)
    .filter((format) => files.some((file) => file.format === format))
    .map((format) => destination[format]);
  return {
    project,
    name,
    destination,
    folders,
    plan,
    twins: otherwiseCompressed(plan, destination, style),
    isSound,
  };
}

/** A flag wins over an operand such as `DESTDIR=x`, and that over the environment. */
function readVariables(argv: Arguments): { variables: DirectoryVariables; sources: string[] } {
  const assignment = new RegExp(`^(${DIRECTORY_VARIABLES.join('|')})=`, 'i');
  const variables: DirectoryVariables = {};
  for (const name of DIRECTORY_VARIABLES) {
    const operand = argv._.findLast((word) => word.toLowerCase().startsWith(`${name}=`));
    const inherited = process.env[name] || process.env[name.toUpperCase()] || undefined;
    variables[name] = (argv[name] as string | undefined) ?? operand?.slice(name.length + 1) ?? inherited;
  }
  return { variables, sources: [...argv._.filter((word) => !assignment.test(word)), ...argv['--']] };
}

async function manualOf(argv: Arguments, project: Project, formats: Format[]): Promise<FreshManual> {
  const hasSources = Boolean(project.given.sources?.length);
  if (argv.build === false && hasSources) throw new UsageError('--no-build takes no sources');
  // With nothing to say how, building again would lose the options that the last build was given.
  const isUndescribed =
    !project.configFile &&
    !hasSources &&
    [...Object.keys(PAGE_FLAGS), 'release'].every((flag) => !argv[flag]);
  if (argv.build === false || (argv.build === undefined && isUndescribed)) {
    const files = readBuilt(project.out, formats);
    const missing = formats.find((format) => !files.some((file) => file.format === format));
    if (missing && (argv.build === false || files.length > 0)) {
      const advice = `run 'manwright build -f ${formats.join(',')}' first`;
      throw new CommandFailure(`${shownPath(project.out)} holds no ${missing} pages; ${advice}`);
    }
    if (!missing && argv.build === undefined && !project.options.quiet)
      print(`There is no configuration, so these are the pages last built in ${shownPath(project.out)}.`);
    if (!missing) return { files, isSound: true };
  }
  return buildAfresh(withOptions(project, { ...MANPATH_LAYOUT, formats }), buildShowingProgress);
}
