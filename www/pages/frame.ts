// The page for an <iframe>. Its query holds the element's attributes, and its fragment can hold a figure.
import { alertFor, browserProblem } from '../browsers.js';
import { decodeLink } from '../link.js';
import type { Figure } from '../types.js';

// Left out of this bundle, so that the embed folder has one copy of the element.
const elementModule = './edgegames.js';
const main = document.querySelector('main')!;
document.body.style.margin = '0';

async function show(): Promise<void> {
  await import(elementModule);
  const figure = document.createElement('edge-games-figure');
  for (const [name, value] of new URLSearchParams(location.search)) {
    if (['preset', 'view', 'controls', 'seed', 'runs', 'precision', 'estimator', 'joint', 'theme'].includes(name))
      figure.setAttribute(name, value);
  }
  if (location.hash) figure.scenario = (await decodeLink(location.hash)) as Figure;
  main.replaceChildren(figure);
}

function load(): void {
  show().catch((error: Error) => main.replaceChildren(alertFor(error.message)));
}

const problem = browserProblem();
if (problem) {
  main.append(alertFor(problem.reason));
} else {
  addEventListener('hashchange', load);
  load();
}
