import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '@testkit/child';
import { afterEach, expect, test, vi } from 'vitest';
import { readConfigFile } from './file.ts';

afterEach(() => vi.unstubAllEnvs());

function read(content) {
  const path = join(scratch(), 'logfold.json');
  writeFileSync(path, content);
  return readConfigFile(path).options;
}

const TEXT = '{\r\n  "service": "café 🛒", // ours\r\n}\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
])('a file in %s loads', (_, bytes) => {
  expect(read(bytes)).toEqual({ service: 'café 🛒' });
});

test.each([
  [Buffer.from('{\n"service": "café" }', 'latin1'), 'line 2 is not valid UTF-8'],
  [Buffer.from('fffe00007b000000', 'hex'), 'UTF-32'],
  [' \n', 'the file is empty'],
  ['[]', 'use an object of options'],
  ['{ "configVersion": 2, "novel": 1 }', 'configVersion is 2; use the number 1, or a newer logfold'],
  ['{ "Level": "info" }', 'did you mean "level"?'],
  ['{ "processors": [] }', 'processors cannot be set in a config file'],
  ['{ "dedup": "lst" }', 'dedup is "lst"'],
  [`{ "service": "\${NO_SUCH_VARIABLE}" }`, 'the variable NO_SUCH_VARIABLE is not set'],
  [' '.repeat(2 ** 20 + 1), 'over 1 MiB'],
])('bad file %# is refused, with its path and the cause', (content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).toThrow(/^logfold: \S+logfold\.json: /);
});

test('a missing file and a folder are refused', () => {
  expect(() => readConfigFile(join(scratch(), 'no.json'))).toThrow('there is no such config file');
  expect(() => readConfigFile(scratch())).toThrow('this is not a file');
});

test('variables are filled into strings, as text', () => {
  vi.stubEnv('SHOP', '", "level": "off');
  expect(read(`{ "service": "\${SHOP}", "version": "\${NO_SUCH_VARIABLE:-1.0} $\${SHOP}" }`)).toEqual({
    service: '", "level": "off',
    version: `1.0 \${SHOP}`,
  });
});
