// The module that lab sites embed and that npm ships.
export * from './api.js';
export * from './error.js';
export type * from './types.js';

// Lit needs a DOM as soon as it is evaluated, and Node and workers have none.
if (typeof customElements !== 'undefined') void import('./figure/element.js');
