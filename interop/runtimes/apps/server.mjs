import { file, getLogger, otlp, setup } from 'logfold';
import { requestLogger } from 'logfold/http';
import { sqlite } from 'logfold/sqlite';

const { url, dir } = JSON.parse(process.env.JOB);
const provider = setup({
  enrich: { host: true, process: true, callSite: 'info' },
  exporters: [
    file({ path: `${dir}/app.log` }),
    sqlite({ path: `${dir}/app.db` }),
    otlp({ url, spool: { dir: `${dir}/spool`, sync: true } }),
  ],
});

const handler = requestLogger().fetch(async () => {
  await null;
  getLogger('shop').info('Handling');
  return new Response('ok');
});
const address = { hostname: '127.0.0.1', port: 0 };
const port = globalThis.Bun
  ? Bun.serve({ ...address, fetch: handler }).port
  : Deno.serve({ ...address, onListen() {} }, handler).addr.port;

await (await fetch(`http://127.0.0.1:${port}/`, { headers: { 'x-request-id': 'r1' } })).text();
await provider.shutdown();
console.log(JSON.stringify(provider.stats().exporters));
process.exit();
