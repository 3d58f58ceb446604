import { delimiter } from 'node:path';
import { UsageError } from '../diagnostics/failures.js';
import { convertAsXmlto, XMLTO_FORMATS } from '../stand-ins/xmlto.js';
import { projectRequest } from './shared-flags.js';
import { deliver, MANY, ONE, standIn } from './stand-in.js';

const WITHOUT_EFFECT = [
  'skip-validation',
  'profile',
  'extensions',
  'noextensions',
  'noautosize',
  'noclean',
  'with-fop',
  'with-dblatex',
];

export const command = standIn({
  name: 'xmlto',
  versionLine: 'xmlto version 0.0.28',
  operands: `${XMLTO_FORMATS.join('|')} FILE`,
  summary: 'Stand in for xmlto',
  flags: {
    layer: { ...MANY, alias: 'm', describe: 'Add an XSL customization layer' },
    stylesheet: { ...ONE, alias: 'x', describe: 'A layer below those of -m' },
    out: { ...ONE, alias: 'o', describe: 'The output folder (default: the working folder)' },
    stringparam: { ...MANY, describe: 'Set a stylesheet parameter, NAME=VALUE' },
    searchpath: { ...MANY, describe: 'Also seek entities and XIncludes in these folders, A:B' },
    verbose: { type: 'boolean', alias: 'v', describe: 'Also print notes' },
    postprocessor: { ...MANY, alias: 'p', describe: 'Has no effect' },
    ...Object.fromEntries(
      WITHOUT_EFFECT.map((name) => [name, { type: 'boolean', describe: 'Has no effect' }]),
    ),
  },
  async run(argv) {
    const [format, source, ...others] = argv._;
    if (!format || !source || others.length > 0) {
      throw new UsageError("xmlto takes a format and one file, as in 'xmlto man frob.xml'");
    }
    const list = (name: string): string[] => [(argv[name] as string | string[] | undefined) ?? []].flat();
    const searchPath = list('searchpath').flatMap((folders) => folders.split(delimiter).filter(Boolean));
    const { options } = projectRequest(argv, { out: undefined, layers: undefined, searchPath });
    const folder = list('out')[0] ?? '.';
    const stylesheets = [...list('stylesheet'), ...list('layer')];
    deliver(await convertAsXmlto({ format, source, folder, stylesheets, options }), options);
  },
});
