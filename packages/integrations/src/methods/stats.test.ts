import { freezeTime } from '@testkit/formatted';
import { setupTaps } from '@testkit/outputs';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { logged, methodStats } from './index.ts';
import { countCall } from './stats.ts';

beforeEach(() => void methodStats({ reset: true }));

test('calls are counted also when their level is off', () => {
  freezeTime();
  setupTaps({ level: 'off' });
  const wait = logged(function wait(millis) {
    vi.advanceTimersByTime(millis);
    if (millis > 20) throw new Error('slow');
  });
  wait(10);
  wait(20);
  expect(() => wait(60)).toThrow('slow');
  expect(methodStats()).toMatchObject([{ name: 'wait', count: 3, failures: 1, mean: 30, min: 10, max: 60 }]);
});

test('the median and p99 are within 1% of the values in a sorted list', () => {
  fc.assert(
    fc.property(
      fc.array(fc.double({ min: 0.001, max: 1e7, noNaN: true }), { minLength: 1, size: 'large' }),
      (times) => {
        for (const millis of times) countCall('m', millis, false);
        const [{ median, p99 }] = methodStats({ reset: true });
        const rank = (percent) => times.toSorted((a, b) => a - b)[Math.ceil((times.length * percent) / 100) - 1];
        expect(Math.abs(median / rank(50) - 1)).toBeLessThan(0.01);
        expect(Math.abs(p99 / rank(99) - 1)).toBeLessThan(0.01);
      },
    ),
    { numRuns: 30 },
  );
});

test('methods past the first thousand are counted together', () => {
  for (let i = 0; i < 1200; i++) countCall(`m${i}`, 1, false);
  expect(methodStats()).toHaveLength(1001);
  expect(methodStats().at(-1)).toMatchObject({ name: '(other)', count: 200 });
});
