// Runs before a page's module, as a plain script, so that it also reaches a browser that cannot parse the module.
import { alertFor, browserProblem } from '../browsers.js';

const problem = browserProblem();
if (problem) {
  const main = document.createElement('main');
  main.className = 'gallery';
  main.append(alertFor(problem.reason));
  document.querySelector('edge-games-explorer, main')!.replaceWith(main);
}
