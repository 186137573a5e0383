import { file, otlp, setup } from 'logfold';
import { sqlite } from 'logfold/sqlite';

const url = 'https://receiver.invalid/v1/logs';
const attempts = {
  'file()': () => file({ path: 'app.log' }),
  'sqlite()': () => sqlite({ path: 'app.db' }),
  spool: () => otlp({ url, spool: 'spool' }),
  tls: () => otlp({ url, tls: { servername: 'other' } }),
  proxy: () => otlp({ url, proxy: url }),
  'a config file': () => setup({ config: 'logfold.json' }),
  'enrich.host': () => setup({ enrich: { host: true } }),
  'node:crypto': () => setup({ redact: { action: 'hash', hashKey: 'k'.repeat(32) } }),
};

/** For each feature that needs Node: its name, and the error that it throws. */
export const refusals = () =>
  Object.entries(attempts).map(([feature, attempt]) => {
    try {
      attempt();
      return [feature, 'no error'];
    } catch (error) {
      return [feature, error.message];
    }
  });
