import { gzipSync } from 'node:zlib';
import { parseLines } from '@testkit/strict-json';
import { expect, test } from 'vitest';
import { runCommand } from '../../test/command.ts';
import { toLines } from '../../test/read.ts';

const time = '2026-05-06T07:08:09.010Z';
const line = (msg) => toLines({ level: 30, time: Date.parse(time), msg });
const messages = (stdout) => parseLines(stdout).map(({ message }) => message);

test('prints records for reading and other lines as they are, with nothing that a terminal would act on', async () => {
  const input = `starting\x1b]0;title\x07\n{"level":40,"time":"${time}","n":1,"n":9223372036854775807,"token":"t0p","\\u001b[2J":1,"msg":"a\\u202eb"}\n`;
  const { code, stdout } = await runCommand(['view'], { input });
  expect(code).toBe(0);
  expect(stdout.split('\n')).toEqual([
    'starting\\u001b]0;title\\u0007',
    '2026-05-06 07:08:09.010 WARN  a\\u202eb  n=9223372036854775807 token=[REDACTED] "\\u001b[2J"=1',
    '',
  ]);
});

test('reads UTF-8, UTF-16 and gzip by their content, from files and standard input, in order', async () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const files = {
    a: `\ufeff${line('é 1')}`,
    b: utf16(`\ufeff${line('😀 2').replace('\n', '\r\n')}`),
    c: utf16(line('é 3')).swap16(),
    d: Buffer.concat([gzipSync(utf16(`\ufeff${line('é 4')}`)), gzipSync(utf16(line('é 5')))]),
    empty: '',
  };
  const args = ['view', '--format=json', ...Object.keys(files), '-'];
  const { code, stdout, stderr } = await runCommand(args, { files, input: gzipSync(line('é 6')) });
  expect([code, stderr, messages(stdout)]).toEqual([0, '', ['é 1', '😀 2', 'é 3', 'é 4', 'é 5', 'é 6']]);
});

test('prints what a damaged archive has, goes on with the next file, and exits with 2', async () => {
  const files = {
    'a.gz': gzipSync(line('one') + line('two')).subarray(0, -6),
    'b.zip': 'PK\x03\x04',
    c: line('three'),
  };
  const { code, stdout, stderr } = await runCommand(['view', '--format=json', ...Object.keys(files)], { files });
  expect([code, messages(stdout)]).toEqual([2, ['one', 'two', 'three']]);
  expect(stderr).toMatch(/a.gz:3: .*gzip data is damaged.*\n.*b.zip:1: .*zip archive/);
});

test('refuses a missing file before it prints anything', async () => {
  expect(await runCommand(['view', 'a', 'no\x1bsuch'], { files: { a: line('one') } })).toMatchObject({
    code: 2,
    stdout: '',
    stderr: 'logfold: cannot read no\\u001bsuch: no such file or directory\n',
  });
});
