import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** An empty folder that goes when the test ends. It lies in the checkout, so `import 'logfold'` there is the build. */
export function scratch() {
  mkdirSync(join(ROOT, '.scratch'), { recursive: true });
  const dir = mkdtempSync(join(ROOT, '.scratch', 'test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** The environment less everything that would configure logfold, colour its output or send it through a proxy. */
export function cleanEnv(extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(OTEL_|LOGFOLD_|NODE_OPTIONS)|_(PROXY|COLOR)$/i.test(name),
  );
  return { ...Object.fromEntries(inherited), ...extra };
}

/** Starts a command, killed at the latest when the test ends. `done` gives `{ code, signal, stdout, stderr }`. */
export function start(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, { ...options, env: cleanEnv(env) });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  /** Resolves once the child has written `text`. */
  const printed = (text, name = 'stdout') =>
    new Promise((resolve, reject) => {
      const check = () => output[name].includes(text) && resolve(undefined);
      child[name].on('data', check);
      check();
      done.then(({ stderr }) => reject(new Error(`ended before it printed ${text}: ${stderr}`)), reject);
    });
  return { child, output, done, printed };
}

/** Starts a script in a real Node process, against the built package. */
export function startScript(source, { name = 'main.mjs', dir = scratch(), nodeArgs = [], args = [], ...options } = {}) {
  writeFileSync(join(dir, name), source);
  return start(process.execPath, [...nodeArgs, join(dir, name), ...args], { cwd: dir, ...options });
}

export const runScript = (source, options) => startScript(source, options).done;
