// Loads each wasm module once, on first use, for this thread and for all workers.
import start from '#wasm';
import { browserProblem } from '../browsers.js';
import { EdgeGamesError } from '../error.js';
import { readWasm } from './platform.js';

type Loader = () => Promise<WebAssembly.Module>;

async function load(url: URL, prepare?: (module: WebAssembly.Module) => Promise<unknown>): Promise<WebAssembly.Module> {
  const problem = browserProblem();
  if (problem) throw problem;
  try {
    const module = await WebAssembly.compile(await readWasm(url));
    await prepare?.(module);
    return module;
  } catch (error) {
    throw new EdgeGamesError(
      'wasm',
      `could not load ${url.href} (${(error as Error).message}). Check that the whole embed folder is there, that its host ` +
        "allows this origin (CORS), and that the page's CSP has 'wasm-unsafe-eval' and allows that host in connect-src.",
    );
  }
}

/** Shares one load among all callers. After a failure, the next call tries again. */
function shared(loader: Loader): Loader {
  let loading: Promise<WebAssembly.Module> | undefined;
  return () =>
    (loading ??= loader().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

// Bundlers find the files by the form `new URL('…', import.meta.url)`, so each address is spelt out.

/** The main module, started on this thread too. */
export const ready = shared(async () =>
  load(new URL(WASM_PATH, import.meta.url), (module) => start({ module_or_path: module })),
);

/** The file readers, which only workers run. */
export const readers = shared(async () => load(new URL(READERS_PATH, import.meta.url)));
