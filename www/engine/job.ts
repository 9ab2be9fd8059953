// Runs a job's batches on the pool, and merges their tallies in batch order.
import { Ledger } from '#wasm';
import type { Results } from '../generated/analyses.js';
import type { Effort, Progress } from '../types.js';
import { toJson } from './json.js';
import { call, capacity } from './pool.js';

export type { Results };

export interface Job<A extends keyof Results = keyof Results> {
  analysis: A;
  /** The scenario as JSON, and changes to it. */
  scenario: string;
  set?: unknown;
  options: Effort;
  /** It is quick, and so need not wait behind simulations. */
  urgent?: boolean;
}

export interface Watchers<A extends keyof Results> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Gets the result so far, a few times a second. */
  onInterim?: (result: Results[A]) => void;
}

const INTERIM_MS = 250;
const MEASUREMENTS_KEPT = 4;
/** The tallies of the latest measurements, which answer for any game. */
const measured = new Map<string, Float64Array>();

export async function runJob<A extends keyof Results>(
  job: Job<A>,
  { signal, onProgress, onInterim }: Watchers<A>,
): Promise<Results[A]> {
  const on = { scenario: job.scenario, set: JSON.stringify(job.set ?? []) };
  const options = toJson(job.options, 'options');
  const plan = await call('plan', { ...on, analysis: job.analysis, options }, signal, job.urgent ?? false);
  const report = async (sums: Float64Array, until?: AbortSignal) =>
    JSON.parse(await call('report', { ...on, plan, sums }, until)) as Results[A];
  const { reuseKey, runs } = JSON.parse(plan) as { reuseKey: string | null; runs: number };
  const known = measured.get(reuseKey ?? '');
  if (known) {
    onProgress?.({ runs, total: runs, fraction: 1 });
    return report(known, signal);
  }

  const ledger = new Ledger(plan);
  // Each request has a controller of its own, since Node warns of a signal with many listeners.
  const pending: { tally: Promise<Float64Array>; own: AbortController }[] = [];
  const interims = new AbortController();
  const cancel = (): void => [interims, ...pending.map(({ own }) => own)].forEach((own) => own.abort(signal?.reason));
  signal?.addEventListener('abort', cancel);
  let sums: Float64Array;
  try {
    let nextInterim = 0;
    for (let asked = 0; ledger.runs < ledger.expected;) {
      signal?.throwIfAborted();
      while (pending.length < capacity && ledger.wants(asked)) {
        const own = new AbortController();
        const tally = call('batch', { ...on, plan, batch: asked++ }, own.signal);
        // It is awaited in its turn, or else cancelled.
        tally.catch(() => undefined);
        pending.push({ tally, own });
      }
      ledger.add(await pending[0]!.tally);
      pending.shift();
      onProgress?.({ runs: ledger.runs, total: ledger.expected, fraction: ledger.runs / ledger.expected });
      if (onInterim && performance.now() > nextInterim && ledger.hasInterim) {
        nextInterim = performance.now() + INTERIM_MS;
        report(ledger.sums(), interims.signal).then(
          (result) => interims.signal.aborted || onInterim(result),
          () => undefined,
        );
      }
    }
    sums = ledger.sums();
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
    ledger.free();
  }
  if (reuseKey !== null) measured.set(reuseKey, sums);
  if (measured.size > MEASUREMENTS_KEPT) measured.delete(measured.keys().next().value!);
  return report(sums, signal);
}
