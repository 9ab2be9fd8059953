// A single-threaded worker. It reads its messages every few milliseconds, so work can be cancelled inside a run.
import { initSync, Work } from '#wasm';
import { requests, type Operation } from './requests.js';

export interface Request {
  id: number;
  operation: Operation;
  input: unknown;
  /** Goes before any simulation, because a reader is waiting for it. */
  urgent: boolean;
}

export type ToWorker = { module: WebAssembly.Module } | { cancel: number } | Request;
/** With no id, this only says that the worker is alive, or that it has crashed. */
export type FromWorker = {
  id?: number;
  result?: unknown;
  progress?: number;
  error?: { field: string; message: string };
  crashed?: true;
};

const TURN_MS = 5;
const HEARTBEAT_MS = 500;
const PROGRESS_MS = 50;

const parent = typeof postMessage === 'undefined' ? process.getBuiltinModule('worker_threads').parentPort : null;
const post = (message: FromWorker): void => (parent ? parent.postMessage(message) : postMessage(message));
// A timer would be slowed to 4 ms or more.
const channel = parent ? null : new MessageChannel();
const later = (): void => void (channel ? channel.port2.postMessage(0) : setImmediate(turn));

const queue: (Request & { work?: Work })[] = [];
let scheduled = false;
let lastBeat = 0;

let lastProgress = 0;

function tell(id: number, progress: number): void {
  if (performance.now() - lastProgress < PROGRESS_MS) return;
  lastProgress = performance.now();
  post({ id, progress });
}

function drop(id: number): void {
  const place = queue.findIndex((entry) => entry.id === id);
  if (place >= 0) queue.splice(place, 1)[0]!.work?.free();
}

function advance(entry: (typeof queue)[number]): void {
  try {
    let result: unknown = entry.work
      ? entry.work.advance()
      : (requests[entry.operation] as (input: unknown) => unknown)(entry.input);
    if (result instanceof Work) [entry.work, result] = [result, undefined];
    const progress = entry.work?.progress();
    if (result === undefined) return progress === undefined ? undefined : tell(entry.id, progress);
    post({ id: entry.id, result });
  } catch (thrown) {
    const { field, message } = thrown as { field?: string; message: string };
    // Anything but a refusal leaves the module's memory in doubt.
    if (field === undefined) {
      queue.length = 0;
      return post({ crashed: true });
    }
    post({ id: entry.id, error: { field, message } });
  }
  drop(entry.id);
}

function turn(): void {
  const start = performance.now();
  while (queue.length > 0 && performance.now() - start < TURN_MS) {
    // Among urgent requests the newest goes first, so that a slow draft cannot hold up a quick one.
    advance(queue.findLast((entry) => entry.urgent) ?? queue[0]!);
  }
  if (start - lastBeat > HEARTBEAT_MS) {
    lastBeat = start;
    post({});
  }
  scheduled = queue.length > 0;
  if (scheduled) later();
}

function receive(message: ToWorker): void {
  if ('module' in message) return void initSync({ module: message.module });
  if ('cancel' in message) return drop(message.cancel);
  queue.push(message);
  if (!scheduled) later();
  scheduled = true;
}

if (parent) parent.on('message', receive);
if (channel) {
  channel.port1.onmessage = turn;
  onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
}
