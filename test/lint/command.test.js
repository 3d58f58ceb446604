import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { lintCodes } from '../../dist/src/diagnostics/codes/lint.js';
import { page, ROOT, sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';

const FAULTY = { 'doc/a, b.adoc': page('frob', '100% of `this.\n\n+\nMore.') };

test('findings are printed as a compiler does, fail the command, and nothing is written', async (t) => {
  const box = sandbox(t, FAULTY);
  const { exitCode, stdout, stderr } = await box.manwright(['lint']);
  assert.deepEqual([exitCode, stderr, box.list('.')], [1, '', ['doc/a, b.adoc']]);
  const [backtick, plus, summary] = stdout.split('\n');
  assert.equal(
    backtick,
    'doc/a, b.adoc:10:9: warning: a backtick is printed: 100% of `this. [unbalanced-backtick]',
  );
  assert.match(plus, /^doc\/a, b.adoc:12:1: warning: .* \[stray-continuation\]$/);
  assert.equal(summary, '1 source checked, 2 findings');
});

test('the configuration sets levels, the command line wins, and JSON is all that is printed', async (t) => {
  const rules = { 'unbalanced-backtick': 'off', 'stray-continuation': 'error' };
  const box = sandbox(t, { ...FAULTY, 'manwright.json': JSON.stringify({ lint: { rules } }) });
  const { exitCode, stdout } = await box.manwright([
    'lint',
    '-f',
    'json',
    '--rule',
    'stray-continuation=info',
  ]);
  const [{ message, ...finding }, ...others] = JSON.parse(stdout);
  assert.deepEqual(finding, {
    file: 'doc/a, b.adoc',
    line: 12,
    column: 1,
    severity: 'info',
    code: 'stray-continuation',
  });
  assert.match(message, /continues no list item/);
  assert.deepEqual([exitCode, others], [0, []]);
});

test(
  'annotations for GitHub are escaped, with paths from the top of the repository',
  needs('git'),
  async (t) => {
    const box = sandbox(t, FAULTY);
    await box.run('git', ['init']);
    const args = ['lint', '.', '--format=github', '--failure-level=error'];
    const { exitCode, stdout } = await box.manwright(args, { cwd: box.path('doc') });
    assert.equal(exitCode, 0);
    assert.equal(
      stdout.split('\n')[0],
      '::warning file=doc/a%2C b.adoc,line=10,col=9,title=unbalanced-backtick::a backtick is printed: 100%25 of `this.',
    );
  },
);

test('prepare runs first, and articles are checked on request', async (t) => {
  const box = sandbox(t, {
    'doc/frob.adoc': page('frob', 'include::made.inc[]'),
    'doc/guide.adoc': '= Guide\n\nSee linkgit:frob[5].\n',
    'manwright.json': '{ "prepare": "echo Text > doc/made.inc" }',
  });
  assert.equal((await box.manwright(['lint'])).stdout, '1 source checked, no findings');
  assert.match(
    (await box.manwright(['lint', '--articles', '-q'])).stdout,
    /^doc\/guide.adoc:3: .*\[wrong-section\]$/,
  );
});

test('an unknown rule is wrong usage', async (t) => {
  const { exitCode, stderr } = await sandbox(t, FAULTY).manwright(['lint', '--rule', 'missing-pages=off']);
  assert.deepEqual(
    [exitCode, stderr],
    [2, "manwright: unknown rule 'missing-pages'; did you mean 'missing-page'?"],
  );
});

test('what whatis-line finds, whatis really cannot read', needs('lexgrog'), async (t) => {
  const box = sandbox(t, { 'doc/a.adoc': page('frob-tidy', 'Text.', { names: 'frob tidy' }) });
  await box.manwright(['convert', 'doc/a.adoc', '-o', 'a.1']);
  assert.doesNotMatch((await box.run('lexgrog', ['a.1'])).stdout, /frob[ -]tidy - /);
  assert.match((await box.manwright(['lint'])).stdout, /\[whatis-line\]/);
});

test('our own manual passes', async (t) => {
  const { exitCode, stdout } = await sandbox(t).manwright(['lint'], { cwd: ROOT });
  assert.match(stdout, /^\d\d sources checked, no findings$/);
  assert.equal(exitCode, 0);
});

test('every rule has an entry in manwright-lint(1)', () => {
  const text = readFileSync(join(ROOT, 'Documentation/manwright-lint.adoc'), 'utf8');
  assert.deepEqual(
    Object.keys(lintCodes).filter((code) => !text.includes(`\n\`${code}\`::`)),
    [],
  );
});
