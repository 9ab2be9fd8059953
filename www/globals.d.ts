// Filled in by scripts/bundle.mjs.
declare const WORKER_SOURCE: string;
declare const FIGURE_STYLES: string;
declare const OLDEST_BROWSERS: string;
declare const WASM_PATH: string;
declare const READERS_PATH: string;
