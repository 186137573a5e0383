import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ROOT, start } from '@testkit/child';
import { codeBlocks } from '@testkit/manual';
import { startReceiver } from '@testkit/receiver';
import { parseLines } from '@testkit/strict-json';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

// Outside the checkout, so that nothing resolves to the workspace's packages.
const folder = mkdtempSync(join(tmpdir(), 'logfold-package-'));
afterAll(() => rmSync(folder, { recursive: true }));

const repository = join(folder, 'repository');
const tarball = join(folder, `logfold-${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}.tgz`);
const NODE = `node-${process.platform}-${process.arch}`;
const ON_24 = { PATH: join(folder, 'node_modules', NODE, 'bin') + delimiter + process.env.PATH };

async function run(cwd, command, args, env) {
  const { code, stdout, stderr } = await start(command, args, { cwd, env }).done;
  expect(code, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout + stderr;
}

async function install(packages, env) {
  const app = mkdtempSync(join(folder, 'app-'));
  writeFileSync(join(app, 'package.json'), '{}');
  for (const group of packages) {
    expect(await run(app, 'npm', ['install', '--no-audit', '--no-fund', ...group], env)).not.toContain('ERESOLVE');
  }
  return app;
}

const esm = codeBlocks('README.md', 'js')[0].source;
const [imports, ...rest] = esm.split('\n');
const cjs = `${imports.replace('import', 'const').replace(/from (.*);/, '= require($1);')}\n(async () => {${rest.join('\n')}})();`;

async function expectExampleToRun(app, env) {
  for (const [name, source] of [
    ['main.mjs', esm],
    ['main.cjs', cjs],
  ]) {
    const receiver = await startReceiver();
    writeFileSync(join(app, name), source);
    const [line] = parseLines(await run(app, 'node', [name], { ...env, OTEL_EXPORTER_OTLP_ENDPOINT: receiver.origin }));
    expect(line.attributes).toMatchObject({ 'request.id': 'r1', step: 'pay', password: '[REDACTED]' });
    expect(receiver.records()).toMatchObject([{ body: line.message, attributes: line.attributes }]);
  }
}

beforeAll(() => {
  const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'pipe' }).toString();
  // The work tree as it stands, committed or not.
  for (const file of sh(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file !== '' && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  sh(repository, 'git', 'init');
  sh(repository, 'git', 'add', '--all');
  sh(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--message=test');
  sh(ROOT, 'npm', 'pack', '--pack-destination', folder);
  sh(
    folder,
    'npm',
    'install',
    '--no-save',
    '--prefix',
    folder,
    `${NODE}@24`,
    'publint@0.3',
    '@arethetypeswrong/cli@0.18',
  );
});

describe.each([
  ['the tarball', tarball],
  ['a git URL', `git+file://${repository}`],
])('installed from %s', (_, source) => {
  it('runs the README’s example from ESM and CommonJS, type-checks it, and has the command', async () => {
    const app = await install([[source, 'typescript@5.9', '@types/node@20']]);
    await expectExampleToRun(app);

    const entries = ['http', 'methods', 'bridges', 'sqlite', 'testing'].map(
      (name) => `import * as ${name} from 'logfold/${name}';`,
    );
    writeFileSync(join(app, 'main.mts'), [...entries, esm].join('\n'));
    writeFileSync(
      join(app, 'main.cts'),
      [...entries, imports, `async function main() {${rest.join('\n')}}`].join('\n'),
    );
    await run(
      app,
      'npx',
      '--no tsc --noEmit --strict --module nodenext --target es2022 main.mts main.cts'.split(' ').toSpliced(1, 0, '--'),
    );

    writeFileSync(join(app, 'app.log'), '{"level":40,"time":0,"msg":"from pino"}\n');
    expect(await run(app, 'npx', ['--no', '--', 'logfold', 'view', 'app.log'])).toContain('from pino');
  });
});

it('satisfies publint and attw', async () => {
  await run(folder, join(folder, 'node_modules/.bin/publint'), ['run', tarball, '--strict']);
  await run(folder, join(folder, 'node_modules/.bin/attw'), [tarball]);
});

const OLDER = ['api@1.9.1', 'sdk-logs@0.223.2', 'exporter-logs-otlp-http@0.223.2', 'resources@2.12'];
const NEWER = ['api@1.10.0', 'sdk-logs@3.1.2', 'exporter-logs-otlp-http@0.302.0', 'resources@3.2'];

it.each([
  ['older', 20, OLDER, undefined],
  ['older', 24, OLDER, ON_24],
  ['newer', 24, NEWER, ON_24],
])('shares one API with an application on the %s OpenTelemetry line, on Node %i', async (_, __, line, env) => {
  const app = await install([line.map((name) => `@opentelemetry/${name}`), [tarball]], env);
  await run(app, 'npm', ['ls', '--all'], env);
  const copies = readdirSync(app, { recursive: true }).filter((path) =>
    path.endsWith('@opentelemetry/api/package.json'),
  );
  expect(copies).toHaveLength(1);
  await expectExampleToRun(app, env);
});
