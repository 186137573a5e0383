const nested = (levels) => (levels === 0 ? 'bottom' : { a: nested(levels - 1) });
const attributes = (...records) => records.map((record) => [record, 'm']);

/** Log calls, as their arguments, that conflict when they reach one new index in this order. */
export const CONFLICTS = {
  'a number, then text': attributes({ id: 42 }, { id: 'abc' }),
  'text, then an object': attributes({ user: 'ann' }, { user: { id: 1 } }),
  'an object, then text': attributes({ user: { id: 1 } }, { user: 'ann' }),
  'text, then a dotted name under it': attributes({ db: 'main' }, { 'db.name': 'main' }),
  'the same in one record': attributes({ error: 'x', 'error.code': 5 }),
  'a mixed array': attributes({ items: [1, 'two', { three: 3 }] }),
  'a date, then text': attributes({ when: '2026-01-02' }, { when: 'tomorrow' }),
  'a boolean, then text': attributes({ ok: true }, { ok: 'maybe' }),
  'an integer, then a fraction': attributes({ ratio: 1 }, { ratio: 0.5 }),
  'numbers out of range': attributes({ n: 1 }, { n: 1e30 }, { n: Number.NaN }),
  'positional holes': [
    ['{0}', 5],
    ['{0}', 'five'],
  ],
  'names that cannot be paths': attributes({ '.': 1, 'a..b': 2, ' ': 3 }),
  'a map keyed by ids': attributes(...Array.from({ length: 2000 }, (_, i) => ({ counts: { [`id${i}`]: 1 } }))),
  "the schema's and the engine's own fields": attributes({ host: 'a', service: 'b', message: { x: 1 }, _id: 'c' }),
  'a deep object': attributes({ deep: nested(25) }),
  'a name with 25 dots': attributes({ [`${'d.'.repeat(25)}d`]: 'bottom' }),
  'a message that is a date, then any other': [['2026-01-02'], ['tomorrow']],
};
