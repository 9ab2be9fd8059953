// Fills each section of the gallery with its presets.
import { call } from '../engine/pool.js';
import { isLongRunView } from '../explorer/long-runs.js';
import { SWEEP_VIEWS, type State } from '../explorer/state.js';
import { showings } from '../figure/element.js';
import { encodeLink } from '../link.js';
import { pause } from '../timing.js';
import type { Scenario } from '../types.js';
import { applyTheme } from './theme.js';

/** The explorer's address for a figure, with its sliders where they are now. */
async function explorerLink(element: Element): Promise<string> {
  const { figure, scenario } = showings.get(element)!;
  const set = JSON.stringify(Object.entries(figure.set ?? {}));
  const state: State = {
    scenario: JSON.parse(await call('scenario', { scenario, set })) as Scenario,
    seed: 1,
    joint: true,
  };
  if (figure.view && figure.view in SWEEP_VIEWS) {
    state.sweep = {
      view: figure.view,
      x: figure.x,
      y: figure.y,
      undivided: figure.series?.some((series) => series.label === 'undivided'),
    };
  }
  if (isLongRunView(figure.view) || figure.view === 'triangle') {
    state.onlyLongRuns = true;
    state.longRuns = { steps: figure.steps, discard: figure.discard, runs: figure.runs };
  }
  return `./${await encodeLink(JSON.stringify(state))}`;
}

for (const section of document.querySelectorAll<HTMLElement>('[data-presets]')) {
  const grid = Object.assign(document.createElement('div'), { className: 'plots' });
  for (const preset of section.dataset.presets!.split(' ')) {
    const card = Object.assign(document.createElement('div'), { className: 'card', id: preset });
    const figure = document.createElement('edge-games-figure');
    const link = Object.assign(document.createElement('a'), { className: 'open', textContent: 'Open in the explorer' });
    Object.entries({ preset, controls: '', loading: 'lazy' }).forEach(([name, value]) =>
      figure.setAttribute(name, value),
    );
    figure.addEventListener('plot', () => void explorerLink(figure).then((href) => (link.href = href)));
    card.append(figure, link);
    grid.append(card);
  }
  section.append(grid);
}

/** The browser's own command prints at once, with the simulations as far as they get in a moment. */
async function finishAndPrint(button: HTMLButtonElement): Promise<void> {
  const [figures, label] = [[...document.querySelectorAll('edge-games-figure')], button.textContent];
  const unfinished = (): number => figures.filter(({ state }) => state === 'loading' || state === 'running').length;
  button.disabled = true;
  for (const figure of figures) figure.loading = 'eager';
  for (; unfinished() > 0; await pause(250)) button.textContent = `${unfinished()} figures to go…`;
  Object.assign(button, { disabled: false, textContent: label });
  print();
}

// An old browser has a message in place of the gallery.
const printButton = document.querySelector<HTMLButtonElement>('#print');
printButton?.addEventListener('click', () => void finishAndPrint(printButton));
applyTheme();
document.getElementById(location.hash.slice(1))?.scrollIntoView();
