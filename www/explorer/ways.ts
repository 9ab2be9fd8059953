// The ways in: the questions that the first screen offers. Each has a scenario to start from, and the controls that it needs.
import { html, type TemplateResult } from 'lit';
import { HUBS } from './examples.js';
import type { Form } from './form.js';
import { PICTURES } from './pictures.js';
import { EXAMPLE, type State, type Way } from './state.js';

export type Section = 'population' | 'strategies' | 'game' | 'evolution' | 'long runs' | 'simulation';

interface WayIn {
  title: string;
  question: string;
  sections: Section[];
  start: Pick<State, 'scenario'> & Partial<State>;
}

const WAYS: Record<Way, WayIn> = {
  paper: {
    title: "The paper's figures",
    question: 'Does dividing the labor help cooperation?',
    sections: ['population', 'game'],
    start: EXAMPLE,
  },
  network: {
    title: 'My own network',
    question: 'Drop its file here. Will cooperation win on it?',
    sections: ['population', 'game'],
    start: { scenario: { ...EXAMPLE.scenario, ...HUBS } },
  },
  'long-run': {
    title: 'A long run',
    question: 'How many cooperate under strong selection?',
    sections: ['game', 'evolution', 'long runs'],
    start: {
      scenario: {
        version: 1,
        population: { kind: 'lattice', width: 64 },
        game: { kind: 'public-goods', benefit: 4.5, cost: 1, groups: 'all' },
        update: 'pairwise-comparison',
        selection: 2,
      },
      onlyLongRuns: true,
      longRuns: { steps: 1000 },
      sweep: { x: { parameter: 'ratio', from: 3.4, to: 5.8 } },
    },
  },
  strategies: {
    title: 'Three strategies',
    question: 'Who wins rock–paper–scissors, or your game?',
    sections: ['strategies', 'game'],
    start: {
      scenario: {
        version: 1,
        population: { kind: 'random-regular', size: 250, degrees: [4] },
        strategies: ['rock', 'paper', 'scissors'],
        game: {
          kind: 'matrix',
          payoffs: [
            [0, -1, 3],
            [2, 0, -1],
            [-1, 2, 0],
          ],
        },
        selection: 0.05,
        mutation: 0.004,
        start: { shares: [0.6, 0.2, 0.2] },
      },
      longRuns: { steps: 100 },
    },
  },
};

/** The state in which each way was left, so that trying another loses nothing. */
const left = new Map<Way | undefined, State>();

/** A link from before there were ways has all controls. */
export function isNeeded(section: Section, way: Way | undefined): boolean {
  return way === undefined || !Object.hasOwn(WAYS, way) || WAYS[way].sections.includes(section);
}

export function waysIn(form: Form, state: State): TemplateResult {
  const card = ([way, { title, question, start }]: [Way, WayIn]) => {
    const enter = (): void => {
      left.set(state.way, state);
      form.set('', left.get(way) ?? { seed: 1, joint: true, isGameOurs: true, ...start, way });
    };
    return html`<button class="way" aria-pressed=${way === state.way} @click=${enter}>
      ${PICTURES[way]}<b>${title}</b><span>${question}</span>
    </button>`;
  };
  return html`<nav class="ways" aria-label="Ways in">${(Object.entries(WAYS) as [Way, WayIn][]).map(card)}</nav>`;
}
