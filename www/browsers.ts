// The oldest browsers that we support, and the check for them. It must itself run in far older ones.
import { EdgeGamesError } from './error.js';

/** A module whose one function returns a v128: `(func (result v128) (i8x16.splat (i32.const 0)))`. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** Each of the oldest browsers is the first of its line to have all of these. */
function hasFeatures(): boolean {
  return (
    typeof WebAssembly === 'object' &&
    WebAssembly.validate(new Uint8Array(SIMD_MODULE)) &&
    typeof CompressionStream === 'function' &&
    'toSpliced' in Array.prototype &&
    // Node and workers have no CSS, and need none.
    (typeof CSS === 'undefined' || CSS.supports('color', 'color-mix(in srgb, red, blue)'))
  );
}

/** Why this browser cannot run edgegames, if it cannot. */
export function browserProblem(): EdgeGamesError | undefined {
  if (hasFeatures()) return undefined;
  return new EdgeGamesError(
    'browser',
    `edgegames needs ${OLDEST_BROWSERS} or later, with WebAssembly turned on. Update this browser, or use another.`,
  );
}

export function alertFor(message: string): HTMLElement {
  const paragraph = document.createElement('p');
  paragraph.setAttribute('role', 'alert');
  paragraph.textContent = message;
  return paragraph;
}
