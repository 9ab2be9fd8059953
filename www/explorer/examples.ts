// Networks to try with one click.
import { html, nothing } from 'lit';
import type { Game, Population } from '../types.js';
import { filePicker, type Form, type Html } from './form.js';
import { replacePopulation, typeCount } from './population.js';
import { EXAMPLE, type State } from './state.js';

/** The field's usual question, as the command asks it of a network file. */
export const USUAL_GAME: Game = { kind: 'donation', benefit: 4, cost: 1, total: 'mean' };
const DONATION: Game = { ...USUAL_GAME, benefit: 6 };
const SIZE = 100;

export const HUBS: { population: Population; game: Game } = {
  population: { kind: 'layers', size: SIZE, types: ['contacts'], layers: [{ family: 'scale-free', degree: 4 }] },
  game: DONATION,
};

const EXAMPLES: Record<string, typeof HUBS> = {
  Hubs: HUBS,
  'A small world': {
    population: { kind: 'layers', size: SIZE, types: ['friends'], layers: [{ family: 'small-world', degree: 4 }] },
    game: { kind: 'threshold', benefit: 2, cost: 1, threshold: 3 },
  },
  Communities: {
    population: {
      kind: 'layers',
      size: SIZE,
      types: ['villagers'],
      layers: [{ family: 'communities', degree: 6, communities: 4, mixing: 0.05 }],
    },
    game: DONATION,
  },
  'Kin against colleagues': {
    population: {
      kind: 'layers',
      size: SIZE,
      types: ['kin', 'colleagues'],
      layers: [
        { family: 'small-world', degree: 4 },
        { family: 'erdos-renyi', degree: 4 },
      ],
      influence: [1, 0.2],
    },
    game: DONATION,
  },
  "The paper's model": EXAMPLE.scenario,
};

function load(form: Form, { population, game }: (typeof EXAMPLES)[string]): void {
  // This way the menu of networks keeps the one that is replaced.
  replacePopulation(form, population, typeCount(population));
  form.set('scenario', { ...EXAMPLE.scenario, population, game });
  for (const view of ['sweep', 'sigma', 'longRuns', 'onlyLongRuns']) form.set(view, undefined);
  form.set('isGameOurs', true);
}

/** What the way in offers first. */
export function examples(form: Form, { way }: State, open: (file: File) => void): Html {
  if (way === 'paper') {
    return html`<p class="examples">
      This is the model of Su, Zhou and Wang. <a href="gallery.html">See all the figures of their paper, live.</a>
    </p>`;
  }
  if (way === 'long-run' || way === 'strategies') return nothing;
  const button = ([name, example]: [string, typeof HUBS]) =>
    html`<button @click=${() => load(form, example)}>${name}</button>`;
  return html`<section class="examples" aria-label="Examples">
    ${filePicker('Choose a file…', open)}<span>or drop it on this page, or try:</span
    >${Object.entries(EXAMPLES).map(button)}
  </section>`;
}
