import { env } from 'cloudflare:workers';
import * as logfold from 'logfold';
import job from './job.cjs';
import { refusals } from './refusals.mjs';

const { flushMillis = 30_000, logsAtLoad, ...options } = env.OPTIONS;
if (logsAtLoad) logfold.setup({ exporters: [logfold.otlp(options)] });
const provider = logfold.setup({ exporters: [logfold.stdout(), logfold.otlp(options)] });
const log = logfold.getLogger('worker');
if (logsAtLoad) log.info('Loaded');

const routes = {
  '/job': () => job(logfold),
  '/log': ({ search }) => log.info(search.slice(1)),
  '/stats': () => provider.stats().exporters[1],
  '/refusals': refusals,
};

export default {
  fetch: logfold.serverless(
    async (request) => {
      const url = new URL(request.url);
      return Response.json((await routes[url.pathname](url)) ?? null);
    },
    { timeoutMillis: flushMillis },
  ),
};
