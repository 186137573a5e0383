import type { Delivery } from './delivery.ts';

/** A Worker gets no notice of its end. What it holds goes with a flush, through `waitUntil`. */
export function watchProcessEnd(_delivery: Delivery): () => void {
  return () => {};
}
