import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJsonc } from './jsonc.ts';

test('any JSON reads as JSON.parse reads it, with comments between its lines and trailing commas', () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), fc.constantFrom('\n', '\r\n', ' // "x",\r', '/* } */'), (value, gap) => {
      const text = JSON.stringify(value, null, 1);
      const loose = text.replace(/\n(?= *[\]}])/g, ',\n').replaceAll('\n', gap);
      expect(parseJsonc(loose)).toEqual(JSON.parse(text));
    }),
  );
});

test('any text either parses or gets an error with its place', () => {
  const pieces = fc.constantFrom(...'{}[]",:\\/*\n 1-e.', 'true', '"a"');
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      try {
        parseJsonc(text);
      } catch (error) {
        expect(error.message).toMatch(/^logfold: line \d+, column \d+: /);
      }
    }),
    { numRuns: 1000 },
  );
});

test('comment marks in text, and __proto__, are data', () => {
  const value = parseJsonc('{ "url": "http://a/*b*/", "__proto__": { "x": 1 } }');
  expect(Object.entries(value)).toEqual([
    ['url', 'http://a/*b*/'],
    ['__proto__', { x: 1 }],
  ]);
});

test.each([
  ['{\n "a": 1,\n "a": 2 }', 'line 3, column 2: "a" appears twice'],
  ['{ "a": 1\r\n  "b": 2 }', 'line 2, column 3: expected "," or "}"'],
  ['{ "path": "C:\\temp\\new.log" }', 'write \\\\ for a backslash'],
  ['{ “a”: 1 }', 'typographic quote'],
  ["{ 'a': 1 }", 'double quotes'],
  ['{ "mode": 0640 }', 'expected a value'],
  ['{ "a": [', 'ends early'],
  ['```json\n{}\n```', 'Markdown fence'],
  ['{ "a": Infinity }', 'no NaN or Infinity'],
  ['{} {}', 'nothing after the last bracket'],
  ['['.repeat(100_000), 'nested more than 32 deep'],
])('text %# is refused with its cause', (text, message) => {
  expect(() => parseJsonc(text)).toThrow(message);
});
