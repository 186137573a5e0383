// Existing pino, winston and console calls gain scopes and redaction, and a scope travels with a job.
import { setup, withScope } from 'logfold';
import { bridgeConsole, exportScope, pinoDestination, winstonTransport, withImportedScope } from 'logfold/bridges';
import pino from 'pino';
import winston from 'winston';

setup({ service: 'shop' });
const pinoLogger = pino(pinoDestination());
const winstonLogger = winston.createLogger({ transports: [winstonTransport()] });
bridgeConsole();

const queued = withScope({ 'request.id': 'r1', token: 'not-logged' }, () => {
  pinoLogger.info({ item: 'pen' }, 'Priced an item');
  winstonLogger.warn('Stock is low', { left: 2 });
  console.log('Queueing %d receipt', 1);
  return JSON.stringify({ orderId: 42, scope: exportScope() });
});

const job = JSON.parse(queued);
withImportedScope(job.scope, () => pinoLogger.info({ orderId: job.orderId }, 'Sent the receipt'));
