// Runs a job's batches on the pool, and merges their tallies in batch order.
import { Ledger } from '#wasm';
import type { Results } from '../generated/analyses.js';
import type { Effort, Progress } from '../types.js';
import { toJson } from './json.js';
import { call, capacity } from './pool.js';
import { type Listener, reuse, type Work } from './reuse.js';

export type { Results };

export interface Job<A extends keyof Results = keyof Results> {
  analysis: A;
  /** The scenario as JSON, and changes to it. */
  scenario: string;
  set?: unknown;
  /** For a curve: the changes that make each of its points. */
  points?: unknown;
  options: Effort & { nodes?: boolean };
  /** The work that the engine suggests for a reader who is waiting. */
  workBudget?: number | null;
  /** It leaves out lists that can be very long. */
  isBrief?: boolean;
  /** It is quick, and so need not wait behind simulations. */
  urgent?: boolean;
}

/** What a warning is about. Code goes by this, and never by its text. */
export type Topic = 'mutation' | 'selection' | 'critical-ratio' | 'mean-shares' | 'other';

/** A result with what its sentences say. The public API gives out `result` alone. */
export interface Envelope<A extends keyof Results = keyof Results> {
  result: Results[A];
  /** The topic of each of its warnings. */
  topics: Topic[];
  /** Whether the verdict gives a standard error, and whether it says that it cannot be trusted. */
  verdictHasError: boolean;
  verdictHasDoubt: boolean;
}

export interface Watchers<A extends keyof Results> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Gets the result so far, a few times a second. */
  onInterim?: (envelope: Envelope<A>) => void;
}

const INTERIM_MS = 250;

/** A scenario, changes to it, and a plan, all as JSON. */
interface Planned {
  scenario: string;
  set: string;
  points: string;
  plan: string;
}

/** Runs the batches, and gives the sums of their tallies. */
async function tally(planned: Planned, signal: AbortSignal | undefined, tell: Listener): Promise<Float64Array> {
  const ledger = new Ledger(planned.plan);
  // Each request has a controller of its own, since Node warns of a signal with many listeners.
  const pending: { tally: Promise<Float64Array>; own: AbortController }[] = [];
  const cancel = (): void => pending.forEach(({ own }) => own.abort(signal?.reason));
  // Only a job of one batch tells of its progress from within it.
  const onProgress = (fraction: number): void => tell({ runs: 0, total: ledger.expected, fraction });
  signal?.addEventListener('abort', cancel);
  try {
    for (let asked = 0; ledger.runs < ledger.expected;) {
      signal?.throwIfAborted();
      while (pending.length < capacity && ledger.wants(asked)) {
        const own = new AbortController();
        const tally = call('batch', { ...planned, batch: asked++ }, own.signal, { onProgress });
        // It is awaited in its turn, or else cancelled.
        tally.catch(() => undefined);
        pending.push({ tally, own });
      }
      ledger.add(await pending[0]!.tally);
      pending.shift();
      const { runs, expected: total, hasInterim } = ledger;
      tell({ runs, total, fraction: runs / total, sums: hasInterim && runs < total ? () => ledger.sums() : undefined });
    }
    return ledger.sums();
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
    ledger.free();
  }
}

export async function runJob<A extends keyof Results>(
  job: Job<A>,
  { signal, onProgress, onInterim }: Watchers<A>,
): Promise<Envelope<A>> {
  const on = { scenario: job.scenario, set: JSON.stringify(job.set ?? []), points: JSON.stringify(job.points ?? []) };
  const options = toJson(job.options, 'options');
  const { analysis, workBudget, isBrief = false, urgent = false } = job;
  const plan = await call('plan', { ...on, analysis, options, workBudget, isBrief }, signal, { urgent });
  const report = async (sums: Float64Array, until?: AbortSignal) =>
    JSON.parse(await call('report', { ...on, plan, sums }, until)) as Envelope<A>;

  const interims = new AbortController();
  let nextInterim = 0;
  let isTold = false;
  const listener: Listener = ({ sums, ...progress }) => {
    isTold = true;
    onProgress?.(progress);
    if (!onInterim || !sums || performance.now() < nextInterim) return;
    nextInterim = performance.now() + INTERIM_MS;
    report(sums(), interims.signal).then(
      (envelope) => interims.signal.aborted || onInterim(envelope),
      () => undefined,
    );
  };
  const work: Work = (until, tell) => tally({ ...on, plan }, until, tell);
  const { reuseKey, runs } = JSON.parse(plan) as { reuseKey: string | null; runs: number };
  const made = reuseKey === null ? tally({ ...on, plan }, signal, listener) : reuse(reuseKey, work, listener, signal);
  const sums = await made.finally(() => interims.abort());
  if (!isTold && runs > 0) onProgress?.({ runs, total: runs, fraction: 1 });
  return report(sums, signal);
}
