import 'reflect-metadata';
import { Controller, Get, Logger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { latch, listen, open, requestRecords, send } from '@testkit/http-client';
import { setupTaps } from '@testkit/outputs';
import { expect, it } from 'vitest';
import { nestLogger, requestLogger } from './index.ts';

const { stack } = new TypeError('bad input');
const thrown = { type: 'TypeError', message: 'bad input', stack };

it.each([
  ['message, stack, context', () => Logger.error('failed', stack, 'Orders'), 'Orders', thrown],
  ['message, stack', () => Logger.error('failed', stack), 'nest', thrown],
  ['message, context', () => Logger.error('failed', 'Orders'), 'Orders', undefined],
  ['message, undefined, context', () => Logger.error('failed', undefined, 'Orders'), 'Orders', undefined],
  ['message', () => Logger.error('failed'), 'nest', undefined],
  ['message, on an instance', () => new Logger('Orders').error('failed'), 'Orders', undefined],
  ['message, stack, on an instance', () => new Logger('Orders').error('failed', stack), 'Orders', thrown],
  [
    'message, error',
    () => new Logger('Orders').error('failed', Object.assign(new TypeError('bad input'), { stack })),
    'Orders',
    thrown,
  ],
])('reads error(%s)', (_, call, logger, error) => {
  const taps = setupTaps();
  Logger.overrideLogger(nestLogger());
  call();
  expect(taps.json()).toEqual([{ time: expect.any(String), level: 'error', logger, message: 'failed', error }]);
});

it("maps Nest's levels, keeps braces as text and redacts objects", () => {
  const taps = setupTaps({ level: 'trace' });
  Logger.overrideLogger(nestLogger());
  const logger = new Logger('Router');
  for (const level of ['verbose', 'debug', 'log', 'warn', 'fatal']) logger[level]('Mapped {id}', { id: 1, token: 'x' });
  expect(taps.json().map(({ level }) => level)).toEqual(['trace', 'debug', 'info', 'warn', 'fatal']);
  expect(taps.json()[0]).toMatchObject({ message: 'Mapped {id}', attributes: { id: 1, token: '[REDACTED]' } });
});

it("logs a Nest application's concurrent, failing and aborted requests, each error once", async () => {
  const taps = setupTaps();
  const entered = latch();
  class Orders {
    async fail() {
      await null;
      throw new RangeError('no stock');
    }
    hang() {
      entered.open();
      return latch();
    }
  }
  for (const name of ['fail', 'hang']) {
    Get(`${name}/:id`)(Orders.prototype, name, Object.getOwnPropertyDescriptor(Orders.prototype, name));
  }
  Controller('orders')(Orders);
  class Shop {}
  Module({ controllers: [Orders] })(Shop);
  const app = await NestFactory.create(Shop, { logger: nestLogger() });
  await app.use(requestLogger().express).init();
  const port = await listen(app.getHttpServer());

  const hanging = open(port, '/orders/hang/1').end();
  await Promise.all([
    entered,
    ...['a', 'b'].map((id) => send(port, '/orders/fail/1', { headers: { 'x-request-id': id } })),
  ]);
  hanging.destroy();
  const records = await requestRecords(taps, 3);
  expect(records.map(({ attributes }) => [attributes['http.route'], attributes['http.response.status_code']])).toEqual([
    ['/orders/fail/:id', 500],
    ['/orders/fail/:id', 500],
    ['/orders/hang/:id', undefined],
  ]);
  const errors = taps.json().filter(({ error }) => error);
  expect(errors.map(({ logger, error, attributes }) => [attributes['request.id'], logger, error.type]).sort()).toEqual([
    ['a', 'ExceptionsHandler', 'RangeError'],
    ['b', 'ExceptionsHandler', 'RangeError'],
  ]);
});
