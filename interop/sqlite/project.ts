import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '@testkit/child';
import { onTestFinished } from 'vitest';
import { cachedBuild } from '../servers/build-cache.ts';

export const HAS_BUILT_IN = process.getBuiltinModule('node:sqlite') !== undefined;

/** better-sqlite3, compiled once for this Node. Returns its folder. */
export async function buildAddon(): Promise<string> {
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node.h')) ? { npm_config_nodedir: prefix } : undefined;
  const built = await cachedBuild({
    name: `better-sqlite3-abi${process.versions.modules}`,
    sourceDir: ROOT,
    sources: [],
    commands: (out) => [['npm', 'install', '--prefix', out, '--no-audit', '--no-fund', 'better-sqlite3@12.11.1']],
    // Without optimisation it compiles several times faster.
    env: { npm_config_build_from_source: 'true', CFLAGS: '-O0', CXXFLAGS: '-O0', ...headers },
  });
  return join(built, 'node_modules/better-sqlite3');
}

/** A project outside the checkout with the built logfold installed, and better-sqlite3 only if `addon` is given. */
export function project(addon: string | undefined): string {
  const dir = mkdtempSync(join(tmpdir(), 'logfold-sqlite-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const modules = join(dir, 'node_modules');
  mkdirSync(modules);
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), join(modules, 'logfold', name), { recursive: true });
  for (const name of ['@opentelemetry', 'protobufjs'])
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
  if (addon !== undefined) symlinkSync(addon, join(modules, 'better-sqlite3'));
  return dir;
}
