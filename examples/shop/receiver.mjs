import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

/** Starts `logfold listen` on a free port. `stop()` ends it and gives the lines that it printed. */
export async function startReceiver() {
  const require = createRequire(import.meta.url);
  const command = join(dirname(require.resolve('logfold/package.json')), require('logfold/package.json').bin.logfold);
  const child = spawn(process.execPath, [command, 'listen', '--port', '0', '--format', 'json']);
  const printed = text(child.stdout);
  const [greeting] = await once(child.stderr, 'data');
  const origin = /http:\/\/[\d.]+:\d+/.exec(greeting);
  if (!origin) throw new Error(`logfold listen did not start: ${greeting}`);
  const stop = async () => {
    child.kill();
    return (await printed).trim().split('\n');
  };
  return { url: `${origin[0]}/v1/logs`, stop };
}
