// The controls for the dynamics, for long runs and for the simulation's effort.
import { html, nothing, type TemplateResult } from 'lit';
import { SETTINGS } from '../generated/catalog.js';
import { fieldControls } from './fields.js';
import { menu, type Form, type Html } from './form.js';
import type { Field } from './kinds.js';
import { DEFAULT_STEPS, hasVerdict, lacksPair, longRunRule } from './long-runs.js';
import { startControls } from './start.js';
import { isPairwiseComparison, strategiesOf, type State } from './state.js';

const EFFORTS = { '': 'Default', paper: "The paper's precision", error: 'To a standard error', runs: 'This many runs' };
const ESTIMATORS = { '': 'Martingale (fast)', count: 'Counting', literal: 'Counting, literal simulator' };

const BEST_NEIGHBOUR = { name: 'best-neighbour', title: 'Best neighbour' };
/** Another name for pairwise comparison, so it is offered only to a scenario that has it. */
const FERMI = { name: 'fermi', title: 'Fermi' };

type Mode = keyof typeof EFFORTS;

function effortMode(form: Form): Mode {
  const precision = form.get('precision');
  if (precision === 'paper') return 'paper';
  if (precision !== undefined) return 'error';
  return form.get('runs') === undefined ? '' : 'runs';
}

function setEffortMode(form: Form, mode: Mode): void {
  const precisions: Partial<Record<Mode, unknown>> = { paper: 'paper', error: 1e-5 };
  form.set('runs', mode === 'runs' ? 100_000 : undefined);
  form.set('precision', precisions[mode]);
}

function effortDetails(form: Form, mode: Mode): Html {
  switch (mode) {
    case '':
      return html`<p class="hint">
        Fixation runs to the paper's precision. On a file's or a drawn network, it stops when the plot would look the
        same.
      </p>`;
    case 'paper':
      return nothing;
    case 'error':
      return form.field('precision', 'Standard error of ρ');
    case 'runs':
      return html`${form.field('runs', 'Runs for each dot')}
        <p class="hint">The frequency plot takes one run for every 50 of these.</p>`;
  }
}

/** The slider for ω in long runs. Only a linear fitness ends at ω = 1. */
function strongSelection({ update, fitness }: State['scenario']): Field['slider'] {
  const isExponential = fitness === 'exponential' || isPairwiseComparison(update);
  return isExponential ? [0, 10, 0.05] : [0, 1, 0.01];
}

/** The catalog's settings, with the rules that only long runs take, and without what the chosen rule does not use. */
function dynamics(state: State): Field[] {
  const { update } = state.scenario;
  const moreRules = update === FERMI.name ? [FERMI, BEST_NEIGHBOUR] : [BEST_NEIGHBOUR];
  const unused = update === BEST_NEIGHBOUR.name ? ['selection', 'fitness'] : [];
  return SETTINGS.filter(({ key }) => !unused.includes(key)).map((field) => {
    const { key, shape } = field;
    if (key === 'selection' && !hasVerdict(state)) return { ...field, slider: strongSelection(state.scenario) };
    if (key === 'synchronous') return { ...field, label: 'Synchronous: all nodes at once', shape: { is: 'boolean' } };
    if (key !== 'update' || shape?.is !== 'choice') return field;
    return { ...field, shape: { ...shape, choices: [...shape.choices, ...moreRules] } };
  });
}

export function longRunControls(form: Form, { scenario, onlyLongRuns }: State): TemplateResult {
  const show = (on: boolean): void => form.set('onlyLongRuns', on || undefined);
  return html`<fieldset>
    <legend>Long runs</legend>
    ${longRunRule(scenario) || lacksPair(scenario) ? nothing : form.check('Show long runs, not the verdict', onlyLongRuns, show)}
    ${startControls(form, strategiesOf(scenario))}
    ${form.field('longRuns.steps', 'Time steps', { placeholder: String(DEFAULT_STEPS) })}
    ${form.field('longRuns.discard', 'Steps left out', { placeholder: 'the first half' })}
    ${form.field('longRuns.runs', 'Runs', { placeholder: 'auto' })}
  </fieldset>`;
}

function effortControls(form: Form): TemplateResult {
  const mode = effortMode(form);
  const choose = (next: string): void => setEffortMode(form, next as Mode);
  return html`<label class="field"><span>Effort</span>${menu('Effort', EFFORTS, mode, choose)}</label>
    ${effortDetails(form, mode)} ${form.select('estimator', 'Estimator', ESTIMATORS)}`;
}

function jointBox(form: Form): TemplateResult {
  return form.check('Dots of a curve share their runs', form.get('joint'), (on) => form.set('joint', on || undefined));
}

export function evolutionControls(form: Form, state: State): TemplateResult {
  return html`<fieldset>
    <legend>Evolution</legend>
    ${fieldControls(form, 'scenario', dynamics(state))}
  </fieldset>`;
}

export function simulationControls(form: Form, state: State): TemplateResult {
  return html`<fieldset>
    <legend>Simulation</legend>
    ${hasVerdict(state) ? effortControls(form) : nothing} ${form.field('seed', 'Seed')}
    ${hasVerdict(state) ? jointBox(form) : nothing}
  </fieldset>`;
}
