import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { start } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { parseLines } from '@testkit/strict-json';
import { afterAll, describe, expect, it } from 'vitest';
import { fromLines, JOB, received } from './job.ts';
import { installProject } from './project.ts';

const project = await installProject();
// Away from any node_modules, so that a bundle which left something out fails.
const bundles = mkdtempSync(join(tmpdir(), 'logfold-bundles-'));
afterAll(() => rmSync(bundles, { recursive: true }));

const QUIET = { DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(project.dir, '.deno') };

async function bundled(name, options) {
  const outfile = join(bundles, name);
  await project.bundle({ entryPoints: ['process.mjs'], platform: 'node', outfile, ...options });
  return [process.execPath, outfile];
}

const main = join(project.dir, 'process.mjs');

describe.each([
  ['Bun', [project.bun, '--no-install', '--unhandled-rejections=throw', main]],
  ['Deno', [project.deno, 'run', '--allow-env', '--allow-read', '--allow-net=127.0.0.1', main]],
  ['an ESM bundle', await bundled('main.mjs', { format: 'esm' })],
  ['a minified ESM bundle', await bundled('main.min.mjs', { format: 'esm', minify: true })],
  ['a CommonJS bundle', await bundled('main.cjs', { format: 'cjs' })],
  ['a minified CommonJS bundle', await bundled('main.min.cjs', { format: 'cjs', minify: true })],
])('%s', (_, [command, ...args]) => {
  async function begin(options) {
    const receiver = await startReceiver();
    const env = { ...QUIET, JOB: JSON.stringify({ url: receiver.url, ...options }) };
    return { receiver, ...start(command, args, { cwd: bundles, env, timeout: 30_000, killSignal: 'SIGKILL' }) };
  }

  it.each([
    [{ ending: 'running out of work' }, 0],
    [{ ending: 'process.exit()' }, 3],
    [{ ending: 'process.exit()', compression: 'gzip' }, 3],
    [{ ending: 'shutdown()', compression: 'gzip' }, 0],
    [{ ending: 'shutdown()', protocol: 'http/json' }, 0],
  ])('delivers the job with %j', async (options, expected) => {
    const { receiver, done } = await begin(options);
    const { code, stdout, stderr } = await done;
    expect({ code, stderr }).toEqual({ code: expected, stderr: '' });
    expect(fromLines(parseLines(stdout))).toEqual(JOB);
    expect(received(receiver)).toEqual(JOB);
  });

  it.each([
    ['an exception', 'Uncaught exception'],
    ['a rejection', 'Unhandled rejection'],
  ])('delivers the job and the crash after %s', async (ending, message) => {
    const { receiver, done } = await begin({ ending });
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringContaining('boom') });
    expect(received(receiver)).toMatchObject([...JOB, { message, attributes: { 'exception.message': 'boom' } }]);
  });

  it('delivers the job on SIGTERM, and dies of it', async () => {
    const { receiver, child, printed, done } = await begin({ ending: 'SIGTERM' });
    await printed('waiting', 'stderr');
    child.kill('SIGTERM');
    expect(await done).toMatchObject({ signal: 'SIGTERM', stderr: 'waiting\n' });
    expect(received(receiver)).toEqual(JOB);
  });
});

it('delivers the job under plain Jest, with what is loaded lazily, and leaves nothing open', async () => {
  const receiver = await startReceiver();
  const config = { testMatch: ['**/*.jest.cjs'], cacheDirectory: join(project.dir, '.jest'), watchman: false };
  const args = [project.jest, '--config', JSON.stringify(config), '--detectOpenHandles'];
  const { code, stdout, stderr } = await start(process.execPath, args, {
    cwd: project.dir,
    env: { RECEIVER: receiver.url },
  }).done;
  expect(code, stderr).toBe(0);
  expect(stderr).not.toMatch(/open handle|logfold:/);
  expect(fromLines(parseLines(stdout))).toEqual([...JOB, ...JOB]);
  expect(received(receiver)).toEqual([...JOB, ...JOB]);
  expect(receiver.records().map(({ resource }) => 'os.type' in resource)).toEqual([true, true, true, true]);
});
