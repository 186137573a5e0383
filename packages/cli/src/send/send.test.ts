import { startReceiver } from '@testkit/receiver';
import { parseLines } from '@testkit/strict-json';
import { expect, test } from 'vitest';
import { runCommand, startCommand } from '../../test/command.ts';
import { toLines } from '../../test/read.ts';
import { progressText } from './progress.ts';

const input = toLines(
  { level: 30, time: 1778051289010, id: 7, msg: 'one' },
  { level: 20, time: 1778051289011, msg: 'two' },
);
const answering =
  (status) =>
  ({ response }) =>
    void response.writeHead(status).end();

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

test("keeps each record's own service, in one request for each", async () => {
  const receiver = await startReceiver();
  const lines = [...'abab'].map((name) => ({
    '@timestamp': '2026-05-06T07:08:09Z',
    'ecs.version': '8',
    'service.name': name,
  }));
  await runCommand(['send', '--service=other'], {
    input: toLines(...lines),
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.origin },
  });
  expect(
    receiver
      .records()
      .map(({ resource }) => resource['service.name'])
      .sort(),
  ).toEqual([...'aabb']);
  expect(receiver.requests).toHaveLength(2);
});

test('exits with 1 and gives the reason when records are refused', async () => {
  const { url } = await startReceiver(answering(401));
  const { code, stdout, stderr } = await runCommand(['send', '--url', url], { input });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^2 read, 0 delivered, 2 dropped \(.+: 2\)\n$/)]);
  expect(stderr).toContain('401');
});

test('gives up on a receiver that takes nothing, though its input is still open', async () => {
  const { url } = await startReceiver(answering(503));
  const { child, done } = startCommand(['send', '--url', url, '--timeout', '200ms']);
  child.stdin.write(input);
  const { code, stdout, stderr } = await done;
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^2 read, 0 delivered, 2 dropped/)]);
  expect(stderr).toContain('stopped early, as the receiver took nothing for 0.2 s');
});

test('names a record that it has to cut, and exits with 1', async () => {
  const receiver = await startReceiver();
  const { code, stdout, stderr } = await runCommand(['send', '--url', receiver.url], {
    input: toLines({ big: 'x'.repeat(300_000) }),
  });
  expect([code, stdout]).toEqual([1, '1 read, 1 delivered (1 cut to size), 0 dropped\n']);
  expect(stderr).toContain('stdin:1: over 192 KiB');
  expect(receiver.records()[0].attributes.big).toMatch(/^x+\[Truncated\]$/);
});

test('sends CLEF to Seq, with the key from the environment', async () => {
  const { origin, requests } = await startReceiver();
  const { code } = await runCommand(['send', '--to=seq', '--url', origin], { input, env: { SEQ_API_KEY: 'k' } });
  expect([code, requests[0].request.url, requests[0].request.headers['x-seq-apikey']]).toEqual([
    0,
    '/ingest/clef',
    'k',
  ]);
  expect(parseLines(String(requests[0].body))[0]).toMatchObject({
    '@t': '2026-05-06T07:08:09.010Z',
    '@mt': 'one',
    id: 7,
  });
});

test('sends ECS to Elasticsearch, with types in the names if asked', async () => {
  const items = Array(2).fill({ create: { status: 201 } });
  const { origin, requests } = await startReceiver(
    ({ response }) => void response.end(JSON.stringify({ errors: false, items })),
  );
  const { code } = await runCommand(['send', '--to=elasticsearch', '--index=old', '--types=tagged', '--url', origin], {
    input,
  });
  expect([code, requests[0].request.url]).toEqual([0, expect.stringMatching(/^\/old\/_bulk/)]);
  expect(parseLines(String(requests[0].body))[1]).toMatchObject({ message: 'one', attributes: { id_int: 7 } });
});

test('the progress bar shows what has arrived, not what has been read', () => {
  const ledger = { accepted: 4000, delivered: 1999, dropped: 1 };
  expect(progressText(ledger, 0.5)).toBe(`${'█'.repeat(6)}${'░'.repeat(18)}  25%  1,999 delivered, 1 dropped`);
  expect(progressText({ ...ledger, dropped: 0 }, undefined)).toBe('1,999 delivered');
});
