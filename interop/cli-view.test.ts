import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseLines } from '@testkit/strict-json';
import { expect, test } from 'vitest';
import { runCommand, startCommand } from '../packages/cli/test/command.ts';
import { toLines } from '../packages/cli/test/read.ts';

const line = (msg) => toLines({ msg });
const messages = (stdout) => parseLines(stdout).map(({ message }) => message);

test('names the line that is not UTF-8, and reads it with --encoding', async () => {
  const files = { 'a.log': Buffer.from(line('ok') + line('caf\xe9 \x80'), 'latin1') };
  expect((await runCommand(['view', 'a.log'], { files })).stderr).toMatch(/^logfold: a.log:2: not UTF-8.*--encoding/);
  const { stdout } = await runCommand(['view', 'a.log', '--format=json', '--encoding=windows-1252'], { files });
  expect(messages(stdout)).toEqual(['ok', 'café €']);
});

test('cuts no large record, but exits with 1 for a line past --max-line', async () => {
  const input = line('x'.repeat(300_000)) + line('y'.repeat(500_000));
  const { code, stdout, stderr } = await runCommand(['view', '--format=json', '--max-line=400k'], { input });
  expect([code, messages(stdout).map(({ length }) => length)]).toEqual([1, [300_000, 1024]]);
  expect(stderr).toContain('stdin:2: longer than 409600 characters');
});

test('ends quietly when its reader has had enough', async () => {
  const { child, done, printed } = startCommand(['view', 'a'], { files: { a: line('again').repeat(50_000) } });
  await printed('again');
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});

test('--follow shows each line once across a rename and a truncation', async () => {
  const { dir, output, printed } = startCommand(['view', '--follow', '--format=json', 'a', 'b'], {
    files: { a: line('1'), b: '' },
  });
  const [a, old, b] = ['a', 'a.1', 'b'].map((name) => join(dir, name));
  appendFileSync(a, line('2').slice(0, 10));
  await printed('"1"');
  appendFileSync(a, line('2').slice(10));
  renameSync(a, old);
  writeFileSync(a, '');
  await printed('"2"');
  appendFileSync(old, line('3'));
  appendFileSync(a, line('4'));
  await printed('"4"');
  writeFileSync(a, line('5, and longer than what it replaces'));
  await printed('replaces');
  appendFileSync(b, line('6'));
  await printed('"6"');
  expect(
    messages(output.stdout)
      .map((message) => message[0])
      .join(''),
  ).toBe('123456');
});
