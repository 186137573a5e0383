import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch, start } from '@testkit/child';

/** Starts the built command in a new folder that holds `files`. */
export function startCommand(args, { files = {}, dir = scratch(), env = {} } = {}) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(dir, name), content);
  return {
    dir,
    ...start(process.execPath, [join(ROOT, 'dist/cli.mjs'), ...args], { cwd: dir, env: { TZ: 'UTC', ...env } }),
  };
}

export function runCommand(args, { input = '', ...options } = {}) {
  const { child, done } = startCommand(args, options);
  child.stdin.on('error', () => {}).end(input);
  return done;
}

/** Starts `logfold listen` on a free port. */
export async function startListener(...args) {
  const listener = startCommand(['listen', '--port', '0', ...args]);
  await listener.printed('/v1/logs\n', 'stderr');
  return { ...listener, url: /http:\S+/.exec(listener.output.stderr)[0] };
}
