import { convert } from '../../dist/src/index.js';
import { select } from '../../scripts/html/inspect.js';
import { buildIn } from '../support/outputs.js';
import { sandbox } from '../support/sandbox.js';
import { locate, needs } from '../support/tools.js';

const NAMESPACES = 'xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink"';

export function docbook(root, content, attributes = '') {
  return `<${root} ${NAMESPACES} version="5.0" ${attributes}>${content}</${root}>`;
}

/** One DocBook document as a file that stands alone. */
export async function render(text, options = {}) {
  const { files, diagnostics } = await convert('case.xml', {
    text,
    format: 'html',
    config: false,
    ...options,
  });
  return { html: files[0]?.content, files, diagnostics };
}

/** Builds `files` as a site. The sources are the files that `sources` names, by default those in doc/. */
export async function site(t, files, options = {}) {
  const box = sandbox(t, files);
  const rebuild = () => buildIn(box, { formats: ['html'], ...options });
  return {
    box,
    rebuild,
    outcome: await rebuild(),
    folder: box.path('out/html'),
    pages: () => box.list('out/html').filter((name) => name.endsWith('html')),
    /** The values that an XPath expression selects in a page, with `h:` for HTML's namespace. */
    at: (page, path) => select(box.read(`out/html/${page}`), path)[0],
  };
}

export const CHROMIUM = needs('chromium');

/** Debian's Chromium, closed when the test `t` ends. */
export async function openBrowser(t) {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: locate('chromium') });
  t.after(() => browser.close());
  return browser;
}
