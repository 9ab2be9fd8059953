// Networks to try with one click.
import { html, type TemplateResult } from 'lit';
import type { Game, Population } from '../types.js';
import type { Form } from './form.js';
import { replacePopulation, typeCount } from './population.js';
import { EXAMPLE } from './state.js';

const DONATION: Game = { kind: 'donation', benefit: 6, cost: 1, total: 'mean' };
const SIZE = 100;

const EXAMPLES: Record<string, { population: Population; game: Game }> = {
  Hubs: {
    population: { kind: 'layers', size: SIZE, types: ['contacts'], layers: [{ family: 'scale-free', degree: 4 }] },
    game: DONATION,
  },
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
}

export function examples(form: Form): TemplateResult {
  const button = ([name, example]: [string, (typeof EXAMPLES)[string]]) =>
    html`<button @click=${() => load(form, example)}>${name}</button>`;
  return html`<section class="examples" aria-label="Examples">
    <span>Drop your network file on this page, or try:</span>${Object.entries(EXAMPLES).map(button)}
  </section>`;
}
