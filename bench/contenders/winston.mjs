import winston from 'winston';
import { bufferedStdout, mergedScopes } from './ambient.mjs';

export function create() {
  const { scope, current } = mergedScopes();
  const out = bufferedStdout();
  const prepare = winston.format((info) => {
    const merged = Object.assign({ time: Date.now() }, current(), info);
    if ('password' in merged) merged.password = '[REDACTED]';
    return merged;
  });
  const log = (info, next) => {
    out.write(`${info[Symbol.for('message')]}\n`);
    next();
  };
  const logger = winston.createLogger({
    format: winston.format.combine(prepare(), winston.format.json({ deterministic: false })),
    transports: [new winston.Transport({ log })],
  });
  return { scope, info: (attributes, message) => logger.info(message, attributes), flush: out.flush };
}
