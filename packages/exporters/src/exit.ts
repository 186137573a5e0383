import { flushReports } from '@logfold/core/report';
import { once } from '@logfold/core/shared';

/** A destination that holds records which the end of the process would lose. */
export interface Drainable {
  /**
   * The process is ending and the event loop will not run again: deliver, spool or count what is held, blocking no
   * later than `deadline`, a reading of `performance.now()`. May be called again if more is logged.
   */
  drainSync(deadline: number): void;
}

const state = once('exit', () => ({ watched: new Set<Drainable>(), hooked: false, exiting: false, waitMillis: 2000 }));

/** Whether the process is in its `exit` event, after which nothing buffered would ever be written. */
export function isExiting(): boolean {
  return state.exiting;
}

/** Drains `drainable` when the process ends, until the returned function is called. */
export function watchExit(drainable: Drainable): () => void {
  state.watched.add(drainable);
  if (!state.hooked) {
    state.hooked = true;
    process.on('exit', () => {
      state.exiting = true;
      const deadline = performance.now() + state.waitMillis;
      for (const watched of state.watched) watched.drainSync(deadline);
      flushReports();
    });
  }
  return () => state.watched.delete(drainable);
}
