import { expect, vi } from 'vitest';

/** What `apps/job.cjs` logs, in order. */
export const JOB = ['fast', 'slow'].map((id) => ({
  message: `Paid 12.5 € for ${id}`,
  attributes: { 'request.id': id, items: 3, Amount: 12.5, Id: id, step: 'pay', password: '[REDACTED]' },
}));

/** JSON lines in the shape of `JOB`. */
export const fromLines = (lines) => lines.map(({ message, attributes }) => ({ message, attributes }));

/** What a receiver got, in the shape of `JOB`. A repeated key throws. */
export const received = (receiver) =>
  receiver.records().map(({ body, attributes: { 'message_template.text': _, ...attributes } }) => ({
    message: body,
    attributes,
  }));

/** Checks the result of `apps/refusals.mjs`. */
export function expectRefusals(refusals, runtime) {
  expect(refusals).toHaveLength(8);
  for (const [feature, error] of refusals)
    expect(error).toContain(`logfold: ${feature} is not available in ${runtime}; `);
}

export const soon = (check, interval = 20) => vi.waitFor(check, { timeout: 20_000, interval });

export function deferred() {
  let resolve: () => void;
  const promise = new Promise<void>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
