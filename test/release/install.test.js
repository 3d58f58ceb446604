import assert from 'node:assert/strict';
import { existsSync, lstatSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { treeOf } from '../support/outputs.js';
import { MANWRIGHT, page, sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';

const PROJECT = {
  'manwright.json': '{"name": "frob", "sources": ["doc"]}',
  'doc/frob.adoc': page('frob', 'Tidies.', { names: 'frob, unfrob' }),
  'doc/de.adoc': page('frob', 'Ordnet.', { names: 'frob, unfrob', header: ':lang: de' }),
};
const PAGES = ['de/man1/frob.1', 'de/man1/unfrob.1', 'man1/frob.1', 'man1/unfrob.1'];

/** An output folder as a build leaves it, for the tests that need no conversion. */
const BUILT = {
  'build/doc/man/man1/frob.1': '.TH FROB 1\n.SH NAME\nfrob, unfrob \\- tidy widgets\n',
  'build/doc/man/man1/unfrob.1': '.so man1/frob.1\n',
};

test(
  'install stages pages and HTML with public modes, and uninstall takes only those',
  needs('man'),
  async (t) => {
    const others = {
      'stage/usr/share/man/man1/other.1': 'other',
      'stage/usr/share/doc/frob/README': 'other',
    };
    const box = sandbox(t, { ...PROJECT, ...others });
    const args = ['--destdir', 'stage', '--prefix', '/usr', '-f', 'man,html'];
    const installed = await box.run('sh', [
      '-c',
      'umask 077; exec "$@"',
      'sh',
      process.execPath,
      MANWRIGHT,
      'install',
      ...args,
    ]);
    assert.deepEqual([installed.exitCode, installed.stderr], [0, '']);
    assert.deepEqual(box.list('stage/usr/share/man'), [...PAGES, 'man1/other.1'].sort());
    assert.match(box.read('stage/usr/share/doc/frob/frob.html'), /Tidies/);
    const modeOf = (path) => (lstatSync(box.path(`stage/usr/share/man/${path}`)).mode & 0o777).toString(8);
    assert.deepEqual(['de', 'de/man1', 'de/man1/frob.1'].map(modeOf), ['755', '755', '644']);
    assert.match((await box.run('man', ['-M', 'stage/usr/share/man/de', 'unfrob'])).stdout, /Ordnet/);
    assert.ok(!existsSync(box.path('build')));

    await box.manwright(['uninstall', ...args]);
    assert.deepEqual(
      box.list('stage').map((path) => `stage/${path}`),
      Object.keys(others).sort(),
    );
    assert.deepEqual(readdirSync(box.path('stage/usr/share/doc/frob')), ['README']);
  },
);

for (const aliases of ['so', 'symlink']) {
  test(
    `man and whatis know a compressed page's ${aliases} alias`,
    needs('man', 'mandb', 'whatis'),
    async (t) => {
      const box = sandbox(t, BUILT);
      await box.manwright(['install', '--mandir', 'man', '--gzip', '--aliases', aliases]);
      assert.deepEqual(box.list('man'), ['man1/frob.1.gz', 'man1/unfrob.1.gz']);
      if (aliases === 'symlink') assert.equal(readlinkSync(box.path('man/man1/unfrob.1.gz')), 'frob.1.gz');
      assert.match((await box.run('man', ['-M', 'man', 'unfrob'])).stdout, /tidy widgets/);
      await box.run('mandb', ['--quiet', '--user-db', box.path('man')]);
      assert.match((await box.run('whatis', ['-M', box.path('man'), 'unfrob'])).stdout, /tidy widgets/);
      assert.match((await box.manwright(['uninstall', '--mandir', 'man'])).stdout, /2 files left .* --gzip/);
      await box.manwright(['uninstall', '--mandir', 'man', '--gzip']);
      assert.deepEqual(box.list('man/man1'), []);
    },
  );
}

test('an option wins over an operand, and that over the environment', needs('make'), async (t) => {
  const box = sandbox(t, {
    ...BUILT,
    Makefile: `install:\n\t@'${process.execPath}' '${MANWRIGHT}' install -nq\n`,
  });
  const folderIn = ({ stdout }) => /^would install (.*)\/man1\/frob\.1$/m.exec(stdout)?.[1];
  const folder = async (args, env) => folderIn(await box.manwright(['install', '-n', ...args], { env }));
  assert.equal(await folder([], { PREFIX: '' }), '/usr/local/share/man');
  assert.equal(await folder(['MANDIR=/b'], { MANDIR: '/a', DESTDIR: 'stage' }), box.path('stage/b'));
  assert.equal(await folder(['prefix=/b', '--prefix=~/c'], { HOME: box.dir }), box.path('c/share/man'));
  assert.equal(
    folderIn(await box.run('make', ['install', 'DESTDIR=stage', 'prefix=/usr'])),
    box.path('stage/usr/share/man'),
  );
  assert.deepEqual(readdirSync(box.dir).sort(), ['Makefile', 'build']);
});

test('a link that is in the way is replaced, and what it leads to is kept', async (t) => {
  const box = sandbox(t, { ...BUILT, precious: 'kept' });
  mkdirSync(box.path('man/man1'), { recursive: true });
  symlinkSync('../../precious', box.path('man/man1/frob.1'));
  await box.manwright(['install', '--mandir', 'man']);
  assert.equal(box.read('precious'), 'kept');
  assert.match(box.read('man/man1/frob.1'), /^\.TH/);
});

test('when one file cannot be written, none is', async (t) => {
  const box = sandbox(t, {
    ...BUILT,
    'build/doc/man/man5/frob.5': 'new',
    'man/man1/frob.1': 'old',
    'man/man5': 'a file',
  });
  const { exitCode, stderr } = await box.manwright(['install', '--mandir', 'man']);
  assert.deepEqual([exitCode, stderr], [1, 'manwright: cannot write man/man5/frob.5: not a directory']);
  assert.deepEqual(treeOf(box, 'man'), { 'man1/frob.1': 'old', man5: 'a file' });
});

test('a manual with an error is not installed', async (t) => {
  const box = sandbox(t, { ...PROJECT, ...BUILT, 'doc/bad.adoc': page('bad', 'include::gone.adoc[]') });
  const { exitCode, stderr } = await box.manwright(['install', '--mandir', 'man']);
  assert.equal(exitCode, 1);
  assert.match(stderr, /missing-include.*nothing was installed/s);
  assert.ok(!existsSync(box.path('man')));
});
