import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MANWRIGHT = join(ROOT, 'bin/manwright.js');

export const GIT_IDENTITY = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.org',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.org',
};

/** A small man page in AsciiDoc. */
export function page(name, body = 'Tidies widgets.', { section = 1, header = '', names = name } = {}) {
  return `= ${name}(${section})\n${header}\n\n== NAME\n\n${names} - tidy widgets\n\n== DESCRIPTION\n\n${body}\n`;
}

/** A folder holding `files`, removed when the test `t` ends. Commands in it never throw. */
export function sandbox(t, files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'manwright-test-')));
  t.after(() => rmSync(dir, { recursive: true, force: true }));
  const box = {
    dir,
    path: (name) => join(dir, name),
    read: (name) => readFileSync(join(dir, name), 'utf8'),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(join(dir, name)), { recursive: true });
        writeFileSync(join(dir, name), content);
      }
    },
    /** The files and links below a folder, sorted. */
    list: (folder) =>
      readdirSync(join(dir, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(join(dir, folder), join(entry.parentPath, entry.name)))
        .sort(),
    run: (program, args, options = {}) =>
      execa(program, args, {
        cwd: dir,
        reject: false,
        ...options,
        env: { ...GIT_IDENTITY, SOURCE_DATE_EPOCH: undefined, ...options.env },
      }),
    manwright: (args, options) => box.run(process.execPath, [MANWRIGHT, ...args], options),
  };
  box.write(files);
  return box;
}
