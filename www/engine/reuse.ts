// Tallies that do not depend on the game. They are kept, so that a change of payoffs is answered at once, and shared
// while they are being made, so that figures which start together do the work once.

import { asError } from './json.js';

/** Hears how far the work is, and its sums so far where those are worth showing. */
export type Listener = (news: { runs: number; total: number; fraction: number; sums?: () => Float64Array }) => void;
export type Work = (signal: AbortSignal, tell: Listener) => Promise<Float64Array>;

interface Shared {
  sums: Promise<Float64Array>;
  listeners: Set<Listener>;
  stop: AbortController;
  isDone: boolean;
}

const KEPT = 48;
const MOST_NUMBERS = 8_000_000;
/** A slider cancels its figure and starts it again. The work waits this long for it to come back. */
const GRACE_MS = 300;
const shared = new Map<string, Shared>();
const sizes = new Map<string, number>();

function keep(key: string, size: number): void {
  sizes.set(key, size);
  const total = (): number => [...sizes.values()].reduce((sum, numbers) => sum + numbers, 0);
  for (const oldest of sizes.keys()) {
    if (sizes.size === 1 || (sizes.size <= KEPT && total() <= MOST_NUMBERS)) return;
    sizes.delete(oldest);
    shared.delete(oldest);
  }
}

function start(key: string, work: Work): Shared {
  const listeners = new Set<Listener>();
  const stop = new AbortController();
  const sums = work(stop.signal, (news) => listeners.forEach((listener) => listener(news)));
  const entry: Shared = { sums, listeners, stop, isDone: false };
  shared.set(key, entry);
  sums.then(
    ({ length }) => {
      entry.isDone = true;
      keep(key, length);
    },
    () => shared.get(key) === entry && shared.delete(key),
  );
  return entry;
}

function leave(key: string, entry: Shared, listener: Listener): void {
  entry.listeners.delete(listener);
  if (entry.isDone) return;
  setTimeout(() => {
    if (entry.isDone || entry.listeners.size > 0) return;
    if (shared.get(key) === entry) shared.delete(key);
    entry.stop.abort();
  }, GRACE_MS);
}

/** The sums for this key. The work is started only if they are neither known nor on their way. */
export function reuse(key: string, work: Work, listener: Listener, signal?: AbortSignal): Promise<Float64Array> {
  signal?.throwIfAborted();
  const entry = shared.get(key) ?? start(key, work);
  return new Promise((resolve, reject) => {
    const end = (): void => {
      signal?.removeEventListener('abort', abort);
      leave(key, entry, guarded);
    };
    const fail = (error: unknown): void => {
      end();
      reject(asError(error));
    };
    const abort = (): void => fail(signal?.reason);
    // One caller's fault must not end the work of the others.
    const guarded: Listener = (news) => {
      try {
        listener(news);
      } catch (error) {
        fail(error);
      }
    };
    entry.listeners.add(guarded);
    signal?.addEventListener('abort', abort);
    entry.sums.then((sums) => {
      end();
      resolve(sums);
    }, fail);
  });
}
