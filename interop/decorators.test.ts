import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch, start } from '@testkit/child';
import { parseLines } from '@testkit/strict-json';
import ts from 'typescript';
import { expect, test } from 'vitest';

const SOURCE = `
import { setup, stdout } from 'logfold';
import { logged, startTimed } from 'logfold/methods';

setup({ exporters: [stdout({ format: 'json' })] });

class Accounts {
  #opened = 0;

  @logged
  async login(user: string, password: string, attempts = 1): Promise<number> {
    this.#opened += await Promise.resolve(attempts);
    return this.#opened + user.length + password.length;
  }

  @logged({ entry: false, args: { pin: 'mask' } })
  static unlock(pin: number): boolean {
    return pin > 0;
  }
}

class Admins extends Accounts {}

@logged({ entry: false, logger: 'shop', exclude: ['_*'], args: { card: 'mask' } })
class Orders {
  static create(): Orders {
    return new Orders();
  }

  @logged({ level: 'warn', args: { note: 'skip' } })
  charge(card: string, note: string): number {
    return this._fee() + this.quiet() + card.length + note.length;
  }

  @logged({ suppress: true })
  quiet(): number {
    return 1;
  }

  _fee(): number {
    return 2;
  }

  *lines(): Generator<number> {
    yield 1;
  }
}

@logged
class Bare {
  fail(): never {
    throw new RangeError('no');
  }
}

const sum: number = await new Admins().login('ann', 'hunter2');
Accounts.unlock(1234);
const orders: Orders = Orders.create();
orders.charge('4111', 'gift');
[...orders.lines()];
try {
  using _ = startTimed('Block {Sum} {Class}', sum, Orders.name);
  new Bare().fail();
} catch {}
`;

const { ES2016, ES2022 } = ts.ScriptTarget;

test.each([
  ['standard', { target: ES2022 }],
  ['experimental', { target: ES2022, experimentalDecorators: true, emitDecoratorMetadata: true }],
  ['standard, with async functions lowered', { target: ES2016 }],
  ['experimental, with async functions lowered', { target: ES2016, experimentalDecorators: true }],
])('decorators work as TypeScript compiles them: %s', async (_, options) => {
  const dir = scratch();
  const compilerOptions = { ...options, module: ts.ModuleKind.ESNext };
  writeFileSync(join(dir, 'main.mjs'), ts.transpileModule(SOURCE, { compilerOptions }).outputText);
  const { stdout, stderr } = await start(process.execPath, [join(dir, 'main.mjs')]).done;
  expect(stderr).toBe('');
  const records = parseLines(stdout);
  expect(
    records.map(({ level, logger, attributes: { Method, arguments: args } }) => [level, logger, Method, args]),
  ).toEqual([
    ['info', 'Accounts', 'Accounts.login', { user: 'ann', password: '[REDACTED]' }],
    ['info', 'Accounts', 'Accounts.login', undefined],
    ['info', 'Accounts', 'Accounts.unlock', { pin: '[REDACTED]' }],
    ['info', 'shop', 'Orders.create', undefined],
    ['warn', 'shop', 'Orders.charge', { card: '[REDACTED]' }],
    ['info', 'shop', 'Orders.lines', undefined],
    ['info', 'Bare', 'Bare.fail', undefined],
    ['error', 'Bare', 'Bare.fail', undefined],
    ['info', undefined, undefined, undefined],
  ]);
  expect(records.at(-1).message).toMatch(/^Block 11 Orders ended after/);
});

test.each([false, true])('decorators type-check with experimentalDecorators: %s', (experimentalDecorators) => {
  const file = join(scratch(), 'main.ts');
  writeFileSync(file, SOURCE);
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const entries = {
    logfold: ['./packages/sdk/src/index.ts'],
    'logfold/methods': ['./packages/integrations/src/methods/index.ts'],
  };
  const program = ts.createProgram([file], {
    ...options,
    experimentalDecorators,
    paths: { ...options.paths, ...entries },
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
