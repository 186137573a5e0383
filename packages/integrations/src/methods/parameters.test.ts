import { runInThisContext } from 'node:vm';
import { expect, test } from 'vitest';
import { parametersOf } from './parameters.ts';

// As source text, since the test runner's own compiler would tidy these up.
test.each([
  ['function f(a, b,) {}', ['a', 'b']],
  ['async function* f() {}', []],
  ['async password => f(x)', ['password']],
  ['(a /* , x) */, // y, z\n b) => 1', ['a', 'b']],
  ['(a = f(1, 2), b = [3, 4], c = { d: 5, e: 6 }, g) => 1', ['a', 'b', 'c', 'g']],
  ["(a = \",)\", b = '\\',', c = `,(`, d) => 1", ['a', 'b', 'c', 'd']],
  ['(a = /[,)/]"/g, b = 4 / 2, c = 6 / 3, d) => 1', ['a', 'b', 'c', 'd']],
  ['({ a, b }, [c, d] = [], ...größen) => 1', [undefined, undefined, 'größen']],
  ['({ [String("m")](a, token$1) {} }).m', ['a', 'token']],
  ['({ "odd(name"(a) {} })["odd(name"]', ['a']],
  ['(function (a, b) {}).bind(null)', []],
])('the parameters of %s are %j', (source, names) => {
  expect(parametersOf(runInThisContext(`(${source})`)).map(({ name }) => name)).toEqual(names);
});
