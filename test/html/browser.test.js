import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { page } from '../support/sandbox.js';
import { CHROMIUM, openBrowser, site } from './support.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const FROB = `Tidies widgets; see man:knit[1].footnote:[Or untidies them.]

== OPTIONS

\`-n\`::
\`--[no-]dry-run\`:: Only pretend.

\`-N\`:: Never ask.

== EXAMPLES

----
frob --dry-run ${'a-long-file-name '.repeat(12)}<1>
----
<1> Shakes the hopper. A <b> stays text.

WARNING: Purged widgets are gone for good.

TIP: Use \`-n\` first.

[%header]
|===
|Code |Meaning
|3 |${'Jammed'.repeat(20)}
|===
`;

const FILES = {
  'doc/frob.adoc': page('frob', FROB, { names: 'frob, unfrob' }),
  'doc/knit.adoc': page('knit', 'Unlike frob, unfrob and frob again, it has a dry run. Crème. 部品の整理'),
  'doc/howto/guide.adoc':
    '= Guide\n:doctype: book\n\n== Starting\n\nBegin.\n\n== Mending\n\nGlue the sprocket.\n',
  // Enough for the search's text to be in two files.
  ...Object.fromEntries(
    Array.from({ length: 24 }, (_, n) => [`doc/more/tool${n}.adoc`, page(`tool${n}`, `Zone${n}x.`)]),
  ),
};

test('in Chromium, from file://', CHROMIUM, async (t) => {
  const { folder } = await site(t, FILES, { chunk: true });
  const top = pathToFileURL(`${folder}/`).href;
  const browser = await openBrowser(t);
  const troubles = [];
  async function open(name, options) {
    const tab = await browser.newPage(options);
    tab.on('pageerror', (error) => troubles.push(error.message));
    tab.on('requestfailed', (request) => troubles.push(request.url()));
    tab.on('request', (request) => request.url().startsWith(top) || troubles.push(request.url()));
    await tab.goto(top + name);
    return tab;
  }

  await t.test('search finds names, options and text, and the keys choose', async () => {
    const tab = await open('howto/guide/index.html');
    await tab.keyboard.press('/');
    await tab.waitForSelector('[data-index="text"]');
    for (const [query, expected] of Object.entries({
      unfrob: 'frob.html',
      kni: 'knit.html',
      '--dry-run': 'frob.html#opt-n',
      '--no-dry-run': 'frob.html#opt-n',
      '-N': 'frob.html#opt-N',
      'frob hopper': 'frob.html#_examples',
      sprocket: 'howto/guide/ch02.html',
      sprockt: 'howto/guide/ch02.html',
      creme: 'knit.html#_description',
      整理: 'knit.html#_description',
      zone9x: 'tool9.html#_description',
    })) {
      await tab.getByRole('combobox').fill(query);
      assert.equal(await tab.getByRole('option').first().getAttribute('href'), top + expected, query);
    }
    await tab.getByRole('combobox').fill('stays');
    assert.match(await tab.getByRole('option').innerText(), /A <b> stays text/);
    await tab.getByRole('combobox').fill('xyzzy(');
    assert.equal(await tab.getByRole('status').innerText(), 'Nothing found');

    await tab.getByRole('combobox').fill('unfrob');
    await tab.keyboard.press('ArrowDown');
    await tab.keyboard.press('Enter');
    await tab.waitForURL(`${top}knit.html#_description`);
  });

  await t.test('a reader without JavaScript gets everywhere', async () => {
    const tab = await open('index.html', {
      javaScriptEnabled: false,
      viewport: { width: 1200, height: 400 },
    });
    const follow = async (name, expected) => {
      await tab.getByRole('link', { name, exact: true }).first().click();
      assert.equal(tab.url(), top + expected);
    };
    await follow('frob(1)', 'frob.html');
    await follow('EXAMPLES', 'frob.html#_examples');
    const heading = await tab.getByRole('heading', { name: 'EXAMPLES' }).boundingBox();
    const banner = await tab.getByRole('banner').boundingBox();
    assert.ok(heading.y >= banner.y + banner.height && heading.y < 200, 'the heading shows below the banner');
    await follow('knit(1)', 'knit.html');
    await follow('Manual', 'index.html');
    await follow('Guide', 'howto/guide/index.html');
    await follow('Next', 'howto/guide/ch01.html');
    await follow('2. Mending', 'howto/guide/ch02.html');
    await follow('Previous', 'howto/guide/ch01.html');
    await follow('Up', 'howto/guide/index.html');
  });

  await t.test('a phone needs no sideways scrolling, and print has only the text', async () => {
    const tab = await open('frob.html', { viewport: { width: 340, height: 600 } });
    assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth), 340);
    assert.equal(await tab.getByRole('link', { name: 'OPTIONS' }).isVisible(), false);
    await tab.locator('nav summary').click();
    assert.equal(await tab.getByRole('link', { name: 'OPTIONS' }).isVisible(), true);
    await tab.emulateMedia({ media: 'print' });
    assert.deepEqual(
      [await tab.locator('nav').isVisible(), await tab.locator('header').isVisible()],
      [false, false],
    );
  });

  await t.test('axe finds nothing serious, light or dark', async () => {
    const tab = await open('index.html');
    const backgrounds = new Set();
    for (const [name, colorScheme, query] of [
      ['index.html', 'light', 'frob'],
      ['frob.html#opt-n', 'light'],
      ['frob.html#opt-n', 'dark', 'hopper'],
      ['howto/guide/ch01.html', 'dark'],
    ]) {
      await tab.emulateMedia({ colorScheme });
      await tab.goto(top + name);
      if (query) {
        await tab.getByRole('combobox').fill(query);
        await tab.waitForSelector('[data-index="text"]');
      }
      await tab.evaluate(AXE);
      const { violations } = await tab.evaluate(() => window.axe.run({ preload: false }));
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        `${name}, ${colorScheme}`,
      );
      backgrounds.add(await tab.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    assert.equal(backgrounds.size, 2);
  });

  assert.deepEqual(troubles, [], 'no script fails, and nothing is loaded from elsewhere');
});
