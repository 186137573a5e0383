// A result counts only if the contender wrote every record, with the right content and no secret.
import assert from 'node:assert/strict';
import { gunzipSync } from 'node:zlib';
import protobuf from 'protobufjs';
import { WORKLOADS } from './workloads.mjs';

/** What the records of step `i` must say. */
async function expected(workload, i) {
  const records = [];
  let scoped = {};
  const info = (own, message) => {
    records.push({ message, attributes: { ...scoped, ...own, ...('password' in own && { password: '[REDACTED]' }) } });
  };
  const scope = (state, work) => {
    scoped = { ...scoped, ...state };
    return work();
  };
  await WORKLOADS[workload].step(
    {
      scope,
      info,
      text: (message) => info({}, message),
      charged: (amount, item, order) =>
        info({ amount, item, order }, `Charged ${amount} for ${item} in order ${order}`),
      error: (error, message) => records.push({ message, attributes: {}, cause: error.cause.message }),
    },
    i,
  );
  return records;
}

async function compare(workload, steps, count, recordAt) {
  const { records } = WORKLOADS[workload];
  assert.equal(count, steps * records, 'records written');
  for (const i of [0, steps >> 1, steps - 1]) {
    for (const [k, { message, attributes, cause }] of (await expected(workload, i)).entries()) {
      const actual = recordAt(i * records + k);
      assert.equal(actual.message, message);
      for (const [key, value] of Object.entries(attributes)) assert.deepEqual(actual.attributes[key], value, key);
      if (cause) assert.ok(actual.error.cause.stack.includes(cause), 'the cause’s stack');
    }
  }
}

export function lineStarts(bytes) {
  const starts = [0];
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) starts.push(at + 1);
  return starts;
}

export async function checkLines(workload, steps, bytes) {
  assert.ok(!bytes.includes('hunter'), 'a password was written');
  const starts = lineStarts(bytes);
  await compare(workload, steps, starts.length - 1, (n) => {
    const line = JSON.parse(bytes.toString('utf8', starts[n], starts[n + 1]));
    const attributes = line.attributes ?? line.properties ?? line;
    return { message: line.message ?? line.msg, attributes, error: line.error ?? line.err };
  });
}

/** The values of one field of a protobuf message. */
function field(bytes, wanted) {
  const values = [];
  for (const reader = protobuf.Reader.create(bytes); reader.pos < reader.len; ) {
    const tag = reader.uint32();
    if (tag >>> 3 !== wanted) reader.skipType(tag & 7);
    else values.push((tag & 7) === 2 ? reader.bytes() : Number(reader.int64()));
  }
  return values;
}

const scalar = (anyValue) => field(anyValue, 1)[0]?.toString() ?? field(anyValue, 3)[0];

/** The encoded `LogRecord`s of these requests. */
export function otlpRecords(bodies) {
  const requests = bodies.map(({ gzip, bytes }) => (gzip ? gunzipSync(bytes) : bytes));
  return [1, 2, 2].reduce((messages, number) => messages.flatMap((message) => field(message, number)), requests);
}

export async function checkOtlp(workload, steps, bodies) {
  const read = (record) => {
    assert.ok(!record.includes('hunter'), 'a password was sent');
    const pairs = field(record, 6).map((pair) => [field(pair, 1)[0].toString(), scalar(field(pair, 2)[0])]);
    return { message: scalar(field(record, 5)[0]), attributes: Object.fromEntries(pairs) };
  };
  // Requests may overtake each other.
  const order = ({ attributes }) => attributes['order.id'] * 100 + attributes.quantity;
  const records = otlpRecords(bodies)
    .map(read)
    .sort((a, b) => order(a) - order(b));
  await compare(workload, steps, records.length, (n) => records[n]);
}
