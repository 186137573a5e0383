import { Capture } from '@logfold/core/capture';
import { cutLengths } from '@logfold/core/cut';
import { type Key, keyOf } from '@logfold/core/key';
import { TRUNCATED } from '@logfold/core/limits';
import { once, shared } from '@logfold/core/shared';
import { Attributes, isMap, type Value } from '@logfold/core/value';
import { currentPreview, redactedValue } from '@logfold/formats/scope-content';
import { Redactor } from '@logfold/processors/redact/redactor';
import type { LoggedOptions, ValueRule } from './options.ts';
import type { Parameter } from './parameters.ts';

/**
 * Redacts a value ahead of the chain, before it loses the name or the wholeness that redaction goes by.
 * Until `setup()` has run, the default rules stand in.
 */
export function redactNow(key: Key, value: Value): Value {
  const early = shared.provider === undefined ? once('default-redactor', () => new Redactor()).preview : undefined;
  const preview = currentPreview() ?? early;
  return preview === undefined ? value : redactedValue(preview, key, value);
}

function shorten(value: Value, length: number): Value {
  if (isMap(value)) return value.map((item) => shorten(item, length));
  if (!Array.isArray(value)) return cutLengths(value, length);
  const items = value.slice(0, length).map((item) => shorten(item, length));
  return value.length > length ? [...items, TRUNCATED] : items;
}

/** Adds an argument or a result to a list, as its rule says. What is skipped or masked is never read. */
export function addValue(
  list: Attributes,
  name: string,
  rule: ValueRule | undefined,
  read: () => Value | undefined,
): void {
  if (rule === 'skip') return;
  const key = keyOf(name);
  const value = rule === 'mask' ? '[REDACTED]' : read();
  if (value === undefined) return;
  if (typeof rule !== 'object') list.add(key, value);
  else {
    const safe = redactNow(key, value);
    list.add(keyOf(rule.name ?? name), rule.maxLength === undefined ? safe : shorten(safe, rule.maxLength));
  }
}

/** The arguments under their parameters' names. One without a name is `arg` and its position. */
export function captureArguments(
  parameters: readonly Parameter[],
  args: readonly unknown[],
  rules: LoggedOptions['args'],
  capture = new Capture(),
): Attributes {
  const ruleFor = (at: string | number): ValueRule | undefined =>
    typeof rules !== 'object' ? rules : Object.hasOwn(rules, at) ? rules[at] : undefined;
  const list = new Attributes();
  const restAt = parameters.at(-1)?.rest ? parameters.length - 1 : args.length;
  const restName = parameters[restAt]?.name ?? `arg${restAt}`;
  for (let i = 0; i < args.length; i++) {
    if (i >= parameters.length && capture.isFull(i)) {
      list.add(keyOf(TRUNCATED), true);
      break;
    }
    // A rest parameter is one array, unless a rule picks out one of its positions.
    if (i === restAt && (typeof rules !== 'object' || !Object.keys(rules).some((at) => Number(at) >= i))) {
      addValue(list, restName, ruleFor(restName), () => capture.value(args.slice(i)));
      break;
    }
    const { name = `arg${i}`, items } = i < restAt ? (parameters[i] ?? {}) : { name: restName, items: undefined };
    const given = ruleFor(i) ?? ruleFor(name);
    const rule = i < restAt || typeof given === 'string' ? given : { name: `arg${i}`, ...given };
    const input = args[i];
    addValue(list, i >= restAt && rule === 'mask' ? `arg${i}` : name, rule, () =>
      items !== undefined && Array.isArray(input)
        ? captureArguments(items, input, undefined, capture)
        : capture.value(input),
    );
  }
  return list.unique();
}
