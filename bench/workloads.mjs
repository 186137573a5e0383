// Each workload is written once, against the few operations that every contender provides; see contenders/.
// `step(log, i)` logs `records` records, whose values follow from `i`.

const ITEMS = ['pen', 'notebook', 'stapler', 'desk lamp', 'monitor arm', 'chair', 'cable'];

function tenRecords(log, i) {
  for (let k = 0; k < 10; k++) {
    log.info({ item: ITEMS[(i + k) % 7], quantity: i + k, step: 'price', password: `hunter${k}` }, 'priced an item');
  }
}

function tenScopes(log, i, depth) {
  if (depth === 10) return tenRecords(log, i);
  const [a, b, c, d, e] = WIDE_KEYS[depth];
  // One literal with computed keys would be a dictionary, which no application's scope is.
  const state = { ...WIDE_SHAPES[depth] };
  state[a] = i + depth;
  state[b] = ITEMS[(i + depth) % 7];
  state[c] = i % 2 === 0;
  state[d] = depth;
  state[e] = 'checkout';
  return log.scope(state, async () => {
    await tenScopes(log, i, depth + 1);
  });
}

const WIDE_KEYS = Array.from({ length: 10 }, (_, d) => [
  `id${d}`,
  `name${d}`,
  `flag${d}`,
  `depth${d}`,
  d ? `stage${d}` : 'step',
]);
const WIDE_SHAPES = WIDE_KEYS.map((keys) =>
  JSON.parse(JSON.stringify(Object.fromEntries(keys.map((key) => [key, null])))),
);

// Made beforehand: taking a stack trace would cost more than any contender's logging of it.
const ERRORS = Array.from({ length: 64 }, (_, i) =>
  Object.assign(new TypeError(`payment ${i} failed`, { cause: new Error(`gateway ${i} timed out`) }), {
    code: 'E_PAY',
  }),
);

export const WORKLOADS = {
  request: {
    records: 10,
    step: (log, i) =>
      log.scope(
        { 'request.id': `req-${i}`, 'http.method': 'POST', tenant: `tenant-${i % 50}`, step: 'route' },
        async () => {
          await log.scope({ 'user.id': 1000 + i, role: 'customer', step: 'authorise' }, async () => {
            await log.scope({ 'order.id': 5 * i, step: 'order' }, async () => tenRecords(log, i));
          });
        },
      ),
  },
  wide: { records: 10, step: (log, i) => tenScopes(log, i, 0) },
  single: {
    records: 1,
    step: (log, i) =>
      log.scope(
        { 'request.id': `req-${i}`, 'http.method': 'POST', tenant: `tenant-${i % 50}`, step: 'route' },
        async () => log.info({ item: ITEMS[i % 7], quantity: i, step: 'price', password: 'hunter2' }, 'priced an item'),
      ),
  },
  plain: { records: 1, step: (log, i) => log.text(`finished job ${i}`) },
  template: { records: 1, step: (log, i) => log.charged(i + 0.5, ITEMS[i % 7], i) },
  nested: {
    records: 1,
    step: (log, i) =>
      log.info(
        {
          order: {
            id: i,
            customer: { id: i % 1000, name: 'Ann Example', address: { city: 'Lyon', zip: `${69000 + (i % 10)}` } },
            lines: [
              { item: ITEMS[i % 7], quantity: 2, price: 12.5 },
              { item: ITEMS[(i + 1) % 7], quantity: 1, price: i / 4 },
            ],
            paid: i % 2 === 0,
          },
        },
        'placed an order',
      ),
  },
  error: { records: 1, step: (log, i) => log.error(ERRORS[i % 64], 'payment failed') },
};
