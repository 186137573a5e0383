import { AsyncLocalStorage } from 'node:async_hooks';
import { configureSync, getJsonLinesFormatter, getLogger, withContext } from '@logtape/logtape';
import { bufferedStdout } from './ambient.mjs';

export function create() {
  const out = bufferedStdout();
  const format = getJsonLinesFormatter();
  // Masking the one key by hand is cheaper than @logtape/redaction.
  const sink = (record) => {
    const { properties } = record;
    if ('password' in properties) properties.password = '[REDACTED]';
    out.write(format(record));
  };
  configureSync({
    sinks: { sink },
    loggers: [
      { category: 'bench', sinks: ['sink'], lowestLevel: 'info' },
      { category: ['logtape', 'meta'], sinks: [], lowestLevel: null },
    ],
    contextLocalStorage: new AsyncLocalStorage(),
  });
  const logger = getLogger('bench');
  return { scope: withContext, info: (attributes, message) => logger.info(message, attributes), flush: out.flush };
}
