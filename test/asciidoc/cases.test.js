// Runs every case in cases/*.txt. A case is
//
//   @@@ what it shows
//   @options {"compat": true}     optional: PageSettings
//   AsciiDoc
//   @file NAME                    optional, repeated: a file to include
//   @docbook                      the document's content, less its metadata; @docbook-whole keeps that
//   @diagnostics                  optional: one `file:line code` a line
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { sandbox } from '../support/sandbox.js';
import { needs } from '../support/tools.js';
import { convertText, SCHEMA } from './support.js';

const FOLDER = new URL('cases/', import.meta.url);

function parseCase(text) {
  const [head, ...sections] = text.split(/^@(?=file |docbook|diagnostics)/m);
  const [, name, options = '{}', source] = /^(.*)\n(?:@options (.*)\n)?([\s\S]*)$/.exec(head);
  const parsed = { name, options: JSON.parse(options), source, files: {}, diagnostics: '' };
  for (const section of sections) {
    const [, kind, file, content] = /^(\S+) ?(.*)\n([\s\S]*)$/.exec(section);
    if (file) parsed.files[file] = content;
    else parsed[kind] = content.trim();
  }
  return parsed;
}

const withoutRoot = (xml) => xml.replace(/^<\?xml.*\n<.*>\n|\n<\/\w+>\n$/g, '');
const withoutMetadata = (xml) =>
  xml.replace(/^<info>[\s\S]*?<\/info>\n?(?:<refmeta>[\s\S]*?<\/refmeta>\n)?/, '');

const outputs = {};

for (const file of readdirSync(FOLDER)) {
  describe(file, () => {
    const cases = readFileSync(new URL(file, FOLDER), 'utf8').split(/^@@@ /m).slice(1).map(parseCase);
    for (const { name, options, source, files, ...expected } of cases) {
      test(name, async (t) => {
        const { output, places } = await convertText(source, { folder: sandbox(t, files).dir, ...options });
        assert.equal(places.join('\n'), expected.diagnostics);
        const whole = output && withoutRoot(output);
        if (expected['docbook-whole']) assert.equal(whole, expected['docbook-whole']);
        else assert.equal(whole && withoutMetadata(whole), expected.docbook);
        if (output) outputs[`${name.replace(/\W+/g, '-')}.xml`] = output;
      });
    }
  });
}

test('every case is valid DocBook 5', needs('jing', SCHEMA), async (t) => {
  assert.ok(Object.keys(outputs).length > 0);
  const { stdout, exitCode } = await sandbox(t, outputs).run('jing', [SCHEMA, ...Object.keys(outputs)]);
  assert.deepEqual({ stdout, exitCode }, { stdout: '', exitCode: 0 });
});
