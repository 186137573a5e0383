import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { getLogger } from '@logfold/core/logger';
import { withScope } from '@logfold/core/with-scope';
import { scratch } from '@testkit/child';
import { setupTaps } from '@testkit/outputs';
import { startReceiver } from '@testkit/receiver';
import { expect, onTestFinished, test, vi } from 'vitest';
import { setup } from './setup.ts';

const log = getLogger('shop');
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

test.each(['memory', 'a spool'])(
  '100 reconfigurations under load, queued in %s, lose and repeat nothing',
  async (kept) => {
    const receiver = await startReceiver();
    const dir = scratch();
    const path = join(dir, 'app.log');
    const spool = kept === 'memory' ? undefined : join(dir, 'spool');
    const errors = [];
    const options = (round) => ({
      level: round % 2 ? 'info' : 'debug',
      redact: { keys: round % 2 ? ['iban'] : [] },
      exporters: [
        { type: 'file', path, format: round % 3 ? 'json' : 'clef' },
        { type: 'otlp', url: receiver.url, spool, delayMillis: round >> 1 },
      ],
    });
    const provider = setup({ ...options(0), onError: (error) => errors.push(error.message) });
    let round = 0;
    let count = 0;
    const workers = Array.from({ length: 10 }, (_, worker) =>
      withScope({ worker, iban: 'DE89' }, async () => {
        while (round < 100) {
          for (let i = 0; i < 10; i++) log.info({ n: count++, round }, 'work');
          await setImmediate();
        }
      }),
    );
    while (round < 100) {
      await setImmediate();
      provider.configure(options(++round));
    }
    await Promise.all(workers);
    await provider.shutdown();

    const all = [...Array(count).keys()];
    const lines = readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const written = lines.map((line) => line.attributes ?? line);
    expect(count).toBeGreaterThanOrEqual(10_000);
    expect(errors).toEqual([]);
    expect(written.map(({ n }) => n)).toEqual(all);
    expect(written.filter(({ iban, round }) => iban !== (round % 2 ? '[REDACTED]' : 'DE89'))).toEqual([]);
    expect(
      receiver
        .records()
        .map(({ attributes }) => attributes.n)
        .sort((a, b) => a - b),
    ).toEqual(all);
  },
);

test('an exporter whose options stay the same keeps its counts, also when its level changes', () => {
  const entry = { type: 'file', path: join(scratch(), 'app.log') };
  const provider = setup({ exporters: [entry] });
  onTestFinished(() => provider.shutdown());
  log.info('one');
  provider.configure({ exporters: [{ ...entry, level: 'warn' }] });
  log.info('not taken');
  log.warn('two');
  expect(provider.stats().exporters).toMatchObject([{ name: 'file', accepted: 2 }]);
});

test('a watched file is followed; a bad one keeps the old configuration and says why, once', async () => {
  const config = join(scratch(), 'logfold.json');
  const replace = (text) => {
    writeFileSync(`${config}.new`, text);
    renameSync(`${config}.new`, config);
  };
  replace('{ "level": "warn" }');
  const { provider, errors } = setupTaps({ config, watch: 10 });
  onTestFinished(() => provider.shutdown());
  replace('{ "level": "debug" }');
  await eventually(() => expect(log.enabled('debug')).toBe(true));

  replace('{ "levle": "error" }');
  await eventually(() => expect(errors).toHaveLength(1));
  expect(errors[0]).toMatchObject({
    code: 'config',
    message: expect.stringMatching(/kept the old.*logfold.json.*"level"/),
  });
  provider.configure({ service: 'shop' });
  expect(log.enabled('debug')).toBe(true);

  replace('{ "level": "error" }');
  await eventually(() => expect(log.enabled('warn')).toBe(false));
  expect(errors).toHaveLength(1);
});

test('naming the file in configure() reads it again', () => {
  const config = join(scratch(), 'logfold.json');
  writeFileSync(config, '{}');
  const { provider } = setupTaps({ config });
  writeFileSync(config, '{ "level": "debug" }');
  provider.configure({ config });
  expect(log.enabled('debug')).toBe(true);
});
