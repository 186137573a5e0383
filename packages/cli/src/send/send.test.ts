import { startReceiver } from '@testkit/receiver';
import { expect, test } from 'vitest';
import { runCommand } from '../../test/command.ts';
import { toLines } from '../../test/read.ts';
import { progressText } from './progress.ts';

const input = toLines(
  { level: 30, time: 1778051289010, id: 7, msg: 'one' },
  { level: 20, time: 1778051289011, msg: 'two' },
);

test('flattens, deduplicates and redacts, and keeps the time to the nanosecond', async () => {
  const receiver = await startReceiver();
  const event = {
    Timestamp: '2026-05-06T09:08:09.1234567+02:00',
    LogLevel: 'Warning',
    Category: 'App',
    Message: 'Job 2',
    State: { Job: 2, Password: 'pw', '{OriginalFormat}': 'Job {Job}' },
    Scopes: [{ Job: 1, Zone: 'eu' }, 'Import'],
  };
  const args = ['send', '--url', receiver.origin, '--service', 'shop', '--gzip', '-H', 'X-Team: a:b', '--level=info'];
  const { code, stdout, stderr } = await runCommand(args, { input: `${toLines(event)}${input}` });
  expect([code, stdout, stderr]).toEqual([0, '3 read, 2 delivered, 0 dropped, 1 filtered out\n', '']);
  expect(receiver.requests[0].request).toMatchObject({
    url: '/v1/logs',
    headers: { 'x-team': 'a:b', 'content-encoding': 'gzip' },
  });
  const [record] = receiver.records();
  expect(record).toMatchObject({ body: 'Job 2', scope: { name: 'App' }, resource: { 'service.name': 'shop' } });
  expect(record.time).toBe(BigInt(Date.UTC(2026, 4, 6, 7, 8, 9)) * 1_000_000n + 123_456_700n);
  expect(record.attributes).toEqual({
    Zone: 'eu',
    Job: 2,
    Password: '[REDACTED]',
    'logfold.scopes': ['Import'],
    'message_template.text': 'Job {Job}',
  });
});

test('exits with 1 and gives the reason when records are refused', async () => {
  const { url } = await startReceiver(({ response }) => void response.writeHead(401).end());
  const { code, stdout, stderr } = await runCommand(['send', '--url', url], { input });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^2 read, 0 delivered, 2 dropped \(.+: 2\)\n$/)]);
  expect(stderr).toContain('401');
});

test('the progress bar shows what has arrived, not what has been read', () => {
  const ledger = { accepted: 4000, delivered: 1999, dropped: 1 };
  expect(progressText(ledger, 0.5)).toBe(`${'█'.repeat(6)}${'░'.repeat(18)}  25%  1,999 delivered, 1 dropped`);
  expect(progressText({ ...ledger, dropped: 0 }, undefined)).toBe('1,999 delivered');
});
