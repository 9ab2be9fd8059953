// The module that lab sites embed and that npm ships.
import { browserProblem } from './browsers.js';
import { defineStandIn } from './outdated.js';

export * from './api.js';
export * from './error.js';
export type * from './types.js';

// Lit needs a DOM as soon as it is evaluated, and Node and workers have none.
if (typeof customElements !== 'undefined') {
  const problem = browserProblem();
  if (problem) defineStandIn(problem);
  else void import('./figure/element.js');
}
