import { FetchTransport } from './fetch-transport.ts';
import type { Link } from './link.ts';
import { checkFetchOptions } from './link.web.ts';
import type { NetworkOptions } from './options.ts';
import { watchProcessEnd } from './process-end.worker.ts';

export { checkTls } from './link.web.ts';

/** A Worker cancels a `fetch` when the request that began it ends, whoever's records it carries. */
class WorkerTransport extends FetchTransport {
  /** Keeps the flushing request going for the later batches that it may have begun to send. */
  async flush(): Promise<void> {
    await Promise.all(this.underWay.keys());
  }
}

export function openLink(options: NetworkOptions): Link<FetchTransport> {
  checkFetchOptions(options);
  // A batch that had to wait for its turn would be sent by another request, which may be about to end.
  return { transport: new WorkerTransport(), limits: { concurrency: 1024 }, watch: watchProcessEnd };
}
