import assert from 'node:assert/strict';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { page, sandbox } from '../support/sandbox.js';
import { CHROMIUM, openBrowser } from './support.js';

/** Sends the path as it is, which fetch would tidy up first. */
async function ask(url, path, options = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

function announcedUrl(server) {
  return new Promise((resolve, reject) => {
    server.stdout.on('data', (output) => /http:\S+/.test(output) && resolve(/http:\S+/.exec(output)[0]));
    server.then(({ stderr }) => reject(new Error(stderr)));
  });
}

test('manwright serve', async (t) => {
  const box = sandbox(t, { 'doc/frob.adoc': page('frob', 'The first wording.'), 'secret.txt': 'secret' });
  const server = box.manwright(['serve', 'doc', '-o', 'out', '--port', '0']);
  try {
    await checks(t, box, await announcedUrl(server));
  } finally {
    server.kill();
    await server;
  }
});

async function checks(t, box, url) {
  await t.test('serves the site on loopback, and leaves its script out of the files', async () => {
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.match((await ask(url, '/')).body, /live-reload\.js.*frob\(1\)/s);
    assert.match((await ask(url, '/docbook.css?x')).headers['content-type'], /^text\/css/);
    assert.doesNotMatch(box.read('out/html/index.html'), /live-reload/);
  });

  await t.test('serves nothing outside the folder', async () => {
    symlinkSync(box.path('secret.txt'), box.path('out/html/link.txt'));
    for (const path of [
      '/../../secret.txt',
      '/%2e%2e/%2e%2e/secret.txt',
      '/..%2f..%2fsecret.txt',
      '/link.txt',
      '/%00',
      '/%zz',
      '/search',
    ]) {
      assert.equal((await ask(url, path)).status, 404, path);
    }
  });

  await t.test('answers only to its own name, and only to reading', async () => {
    assert.equal((await ask(url, '/', { headers: { host: 'manual.example' } })).status, 403);
    assert.equal((await ask(url, '/', { method: 'POST' })).status, 405);
  });

  await t.test('says when the port is taken or is none', async () => {
    const taken = await box.manwright(['serve', 'doc', '--port', new URL(url).port]);
    assert.deepEqual([taken.exitCode, /it is in use/.test(taken.stderr)], [1, true]);
    assert.equal((await box.manwright(['serve', 'doc', '--port', 'web'])).exitCode, 2);
  });

  await t.test('reloads the browser after an edit, and shows faults in it', CHROMIUM, async (t) => {
    const tab = await (await openBrowser(t)).newPage();
    await tab.goto(`${url}frob.html`);
    box.write({ 'doc/frob.adoc': page('frob', 'The second wording.') });
    await tab.getByText('The second wording.').waitFor();

    box.write({ 'doc/frob.adoc': page('frob', 'include::<b>gone.adoc[]') });
    assert.match(await tab.getByRole('alert').innerText(), /frob\.adoc:10: error: .*<b>gone\.adoc/);
    assert.ok(await tab.getByText('The second wording.').isVisible(), 'the last good page stays');

    box.write({ 'doc/frob.adoc': page('frob', 'The second wording.') });
    await tab.getByRole('alert').waitFor({ state: 'detached' });

    assert.equal((await tab.goto(`${url}knit.html`)).status(), 404);
    box.write({ 'doc/knit.adoc': page('knit') });
    await tab.getByRole('heading', { name: 'knit(1)' }).waitFor();
  });
}
