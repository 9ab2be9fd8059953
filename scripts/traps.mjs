// A panic in wasm ends in a trap, and nothing prints its message. This makes it trap at once, so that the optimiser can
// drop the messages and places that thousands of checks would pass on.
import binaryen from 'binaryen';

/** The standard library's ways to panic. One that this misses only costs bytes. */
const PANIC = /^<?(core|alloc)\b.*::(panic(_\w+)?|\w+_fail|\w+_failed|capacity_overflow|handle_(alloc_)?error)$/;

/** @param {Uint8Array} wasm A module that still has the names of its functions. @returns {Uint8Array} */
export function withPanicsAsTraps(wasm) {
  const module = binaryen.readBinary(wasm);
  for (let i = 0; i < module.getNumFunctions(); i++) {
    const fn = module.getFunctionByIndex(i);
    if (PANIC.test(binaryen.getFunctionInfo(fn).name)) binaryen.Function.setBody(fn, module.unreachable());
  }
  // Only the very smallest functions are inlined, which these now are.
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(0);
  binaryen.setDebugInfo(true);
  module.runPasses(['inlining']);
  return module.emitBinary();
}
