// One pool of workers, sized to the machine and shared by every figure and call on the page.
import { EdgeGamesError } from '../error.js';
import { answerHere } from './here.js';
import { ready } from './module.js';
import { cores, startThread, type Thread } from './platform.js';
import type { Input, Operation, Output } from './requests.js';
import type { FromWorker, Request } from './worker.js';

interface Entry {
  request: Request;
  /** How many workers have died with it. */
  deaths: number;
  onProgress?: (fraction: number) => void;
  /** Without a result, it fails with the error. */
  settle(error: Error | undefined, result?: unknown): void;
}

interface Lane {
  thread: Thread;
  running: Map<number, Entry>;
  /** Watchdog ticks since it was last heard from. */
  silence: number;
}

/** With a second batch waiting, a worker is never idle while the main thread answers. */
const DEPTH = 2;
const MOST_DEATHS = 4;
/** A worker can die without an event. Ticks are counted, not time, so that a sleeping tab raises no alarm. */
const TICK_MS = 500;
const SILENT_TICKS = 8;

const lanes: Lane[] = [];
let waiting: Entry[] = [];
let module: WebAssembly.Module;
let watchdog: ReturnType<typeof setInterval> | undefined;
let lastId = 0;

const workerFailure = (): Error =>
  new EdgeGamesError(
    'worker',
    'a worker keeps failing. Check that the page\'s CSP has "worker-src blob:". If it has, memory may have run out: use a smaller population.',
  );

function addLane(): Lane {
  const hear = (message: FromWorker): void => {
    lane.silence = 0;
    if (message.crashed) return replace(lane);
    if (message.progress !== undefined) return lane.running.get(message.id ?? 0)?.onProgress?.(message.progress);
    const error = message.error && new EdgeGamesError(message.error.field, message.error.message);
    lane.running.get(message.id ?? 0)?.settle(error, message.result);
  };
  const lane: Lane = { thread: startThread(hear, () => replace(lane)), running: new Map(), silence: 0 };
  lane.thread.post({ module });
  lanes.push(lane);
  return lane;
}

/** Gives a dead worker's requests to others. A batch gives the same tally wherever it runs. */
function replace(lane: Lane): void {
  if (!lanes.includes(lane)) return;
  lanes.splice(lanes.indexOf(lane), 1);
  lane.thread.end();
  const entries = [...lane.running.values()];
  lane.running.clear();
  waiting.unshift(...entries.filter((entry) => ++entry.deaths < MOST_DEATHS));
  entries.filter((entry) => entry.deaths >= MOST_DEATHS).forEach((entry) => entry.settle(workerFailure()));
  dispatch();
}

/** Reading a large input cannot be cut into slices, so it earns a longer silence. So does a request that is retried. */
function allowedSilence({ request, deaths }: Entry): number {
  const { scenario, bytes } = request.input as { scenario?: string; bytes?: Uint8Array };
  return (SILENT_TICKS + (scenario?.length ?? bytes?.length ?? 0) / 500_000) * 4 ** deaths;
}

function tick(): void {
  for (const lane of lanes.filter(({ running }) => running.size > 0)) {
    if (++lane.silence > Math.max(...[...lane.running.values()].map(allowedSilence))) replace(lane);
  }
}

function dispatch(): void {
  for (let entry; (entry = waiting.find(({ request }) => request.urgent) ?? waiting[0]);) {
    let lane = lanes.reduce<Lane | undefined>(
      (best, next) => (best && best.running.size <= next.running.size ? best : next),
      undefined,
    );
    try {
      if (!lane || (lane.running.size > 0 && lanes.length < cores)) lane = addLane();
    } catch {
      return entry.settle(workerFailure());
    }
    if (lane.running.size >= DEPTH && !entry.request.urgent) break;
    waiting.splice(waiting.indexOf(entry), 1);
    if (lane.running.size === 0) lane.silence = 0;
    lane.running.set(entry.request.id, entry);
    lane.thread.post(entry.request);
  }
  lanes.forEach((lane) => lane.thread.hold(lane.running.size > 0));
  if (lanes.some((lane) => lane.running.size > 0)) {
    watchdog ??= setInterval(tick, TICK_MS);
  } else {
    clearInterval(watchdog);
    watchdog = undefined;
  }
}

/** How many batches a job should keep asked for, to fill the pool. */
export const capacity = cores * DEPTH;

interface Manner {
  /** It goes before any simulation. */
  urgent?: boolean;
  /** Hears the share that is done, from work that tells it. */
  onProgress?: (fraction: number) => void;
}

export async function call<O extends Operation>(
  operation: O,
  input: Input<O>,
  signal?: AbortSignal,
  { urgent = operation !== 'batch', onProgress }: Manner = {},
): Promise<Output<O>> {
  module = await ready();
  signal?.throwIfAborted();
  const answer = answerHere(operation, input);
  if (answer !== undefined) return answer as Output<O>;
  return new Promise((resolve, reject) => {
    const request = { id: ++lastId, operation, input, urgent };
    const abort = (): void => {
      lanes.find((lane) => lane.running.has(request.id))?.thread.post({ cancel: request.id });
      entry.settle(signal?.reason as Error);
    };
    const entry: Entry = {
      request,
      deaths: 0,
      onProgress,
      settle(error, result) {
        signal?.removeEventListener('abort', abort);
        waiting = waiting.filter((other) => other !== entry);
        lanes.forEach((lane) => lane.running.delete(request.id));
        if (result === undefined) reject(error ?? workerFailure());
        else resolve(result as Output<O>);
        // After the rest of an abort, or the requests that it is about to cancel would be started.
        queueMicrotask(dispatch);
      },
    };
    signal?.addEventListener('abort', abort);
    waiting.push(entry);
    dispatch();
  });
}
