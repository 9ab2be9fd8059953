// Loads the wasm module once, for this thread and for all workers.
import start from '#wasm';
import { browserProblem } from '../browsers.js';
import { EdgeGamesError } from '../error.js';
import { readWasm } from './platform.js';

let loading: Promise<WebAssembly.Module> | undefined;

async function load(): Promise<WebAssembly.Module> {
  const problem = browserProblem();
  if (problem) throw problem;
  const url = new URL(WASM_PATH, import.meta.url);
  try {
    const module = await WebAssembly.compile(await readWasm(url));
    await start({ module_or_path: module });
    return module;
  } catch (error) {
    loading = undefined;
    throw new EdgeGamesError(
      'wasm',
      `could not load ${url.href} (${(error as Error).message}). Check that the whole embed folder is there, that its host ` +
        "allows this origin (CORS), and that the page's CSP has 'wasm-unsafe-eval' and allows that host in connect-src.",
    );
  }
}

export function ready(): Promise<WebAssembly.Module> {
  return (loading ??= load());
}
