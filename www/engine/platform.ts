// What differs between a browser and Node: reading the wasm file, counting cores and starting a worker.
import type { FromWorker, ToWorker } from './worker.js';

// Asked for at run time, so that bundlers for the browser never see Node's modules.
const node = typeof process === 'object' && typeof Worker === 'undefined' ? process : undefined;
if (node && !node.getBuiltinModule) {
  throw new Error(`edgegames needs Node 20.19 or a later 20, or 22.3 or later. This is ${node.version}: update it.`);
}

/** Every worker holds a copy of the module's memory, so there is a limit. */
export const cores = Math.min(
  node?.getBuiltinModule('os').availableParallelism() ?? (navigator.hardwareConcurrency || 2),
  32,
);

export async function readWasm(url: URL): Promise<BufferSource> {
  if (node) return node.getBuiltinModule('fs').readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.arrayBuffer();
}

export interface Thread {
  post(message: ToWorker): void;
  /** In Node, only a busy worker keeps the process alive. */
  hold(busy: boolean): void;
  end(): void;
}

let source: string | undefined;

export function startThread(onMessage: (message: FromWorker) => void, onDeath: () => void): Thread {
  if (node) {
    const worker = new (node.getBuiltinModule('worker_threads').Worker)(WORKER_SOURCE, { eval: true, execArgv: [] });
    worker.on('message', onMessage).on('error', onDeath).on('exit', onDeath);
    return {
      post: (message) => worker.postMessage(message),
      hold: (busy) => (busy ? worker.ref() : worker.unref()),
      end: () => void worker.terminate(),
    };
  }
  source ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const worker = new Worker(source);
  worker.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath();
  };
  return { post: (message) => worker.postMessage(message), hold: () => undefined, end: () => worker.terminate() };
}
