import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

/**
 * Makes a folder that lasts as long as this process, and removes those of processes that have ended.
 * An exit handler would not do: vitest ends its workers with a signal.
 */
export async function tempDir(name: string): Promise<string> {
  const root = join(tmpdir(), `logfold-servers-${userInfo().uid}`);
  await mkdir(root, { recursive: true });
  for (const entry of await readdir(root)) {
    if (hasEnded(Number.parseInt(entry, 10))) await rm(join(root, entry), { recursive: true, force: true });
  }
  return mkdtemp(join(root, `${process.pid}-${name}-`));
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
