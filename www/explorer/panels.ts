// The explorer's figures, and the controls that belong to one of them.
import { html, nothing, type TemplateResult } from 'lit';
import type { Figure } from '../types.js';
import { axisChoices } from './axes.js';
import type { Findings } from './findings.js';
import type { Form, Html } from './form.js';
import { effort, SWEEP_VIEWS, type State, type Summary } from './state.js';

export const PANELS = {
  fixation: 'Which strategy is favoured',
  drift: 'How the frequency changes',
  sigma: 'Structure coefficients',
  network: 'The network',
  sweep: 'Your sweep',
  'payoff-table': 'Payoff table',
  'count-table': 'Distinct structure coefficients',
  'matrix-table': 'The unified matrix',
};
export type Panel = keyof typeof PANELS;

/** The sweep, with a default view that suits the scenario. */
function sweep(state: State, summary: Summary): Omit<Figure, 'scenario'> {
  const hasCurve = !summary.isGiven && summary.theory?.criticalRatio;
  const { view = hasCurve ? 'critical' : 'probabilities', x, y, undivided } = state.sweep ?? {};
  const baseline = {
    label: 'undivided',
    baseline: true,
    set: { 'game.kind': 'threshold', 'game.threshold': summary.types.length },
  };
  const compared = undivided && state.scenario.game.kind === 'division-of-labor';
  return { view, x, y, series: compared ? [{ label: 'divided' }, baseline] : undefined };
}

/** The figures that apply to a valid state. */
export function figures(state: State, { summary, measuring, results }: Findings): Partial<Record<Panel, Figure>> {
  const { scenario, seed } = state;
  const simulated = { scenario, ...effort(state), ...(measuring ? { simulate: false } : {}) };
  const around = measuring ? undefined : results.measure?.criticalRatio?.mean;
  const rows = summary.isCounted ? summary.degrees?.reduce((product, g) => product * (g + 1), 1) : undefined;
  return {
    fixation: { ...simulated, view: 'fixation', x: around ? { around } : undefined },
    // A number of runs or an error that suits ρ would take hours for Δp_A, whose runs are far longer.
    drift: {
      ...simulated,
      view: 'drift',
      runs: state.runs && Math.ceil(state.runs / 50),
      precision: state.precision === 'paper' ? 'paper' : undefined,
    },
    sigma: rows ? { ...state.sigma, ...simulated, view: 'sigma' } : undefined,
    sweep: { ...simulated, ...sweep(state, summary) },
    network: summary.size <= 2500 ? { scenario, seed, view: 'network' } : undefined,
    'payoff-table': rows && rows <= 20_000 ? { scenario, view: 'payoff-table' } : undefined,
    'count-table': rows && summary.isCopiedEvenly ? { scenario, view: 'count-table' } : undefined,
    'matrix-table': summary.isPairwise && summary.theory ? { scenario, view: 'matrix-table' } : undefined,
  };
}

function sigmaControls(form: Form, summary: Summary): TemplateResult {
  const groupings = { '': 'Automatic', configuration: 'Configuration', total: 'Total', type: 'Each type' };
  const measured = form.get('sigma.simulate') ?? (summary.isGiven || !summary.theory);
  return html`<div class="options">
    ${form.select('sigma.by', 'Show by', groupings)}
    ${form.check('Measure by simulation', measured, (on) => form.set('sigma.simulate', on))}
  </div>`;
}

function axisControls(axis: 'x' | 'y', form: Form, figure: Figure, summary: Summary): TemplateResult {
  const at = `sweep.${axis}`;
  const choices = axisChoices(form, figure, summary, figure[axis]?.parameter);
  const choose = (parameter: string): void => form.set(at, parameter ? { parameter } : undefined);
  return html`<div class="options">
    ${form.select(`${at}.parameter`, axis === 'x' ? 'Against' : 'And', choices, '', choose)}
    ${form.field(`${at}.from`, 'from', { placeholder: 'auto' })}
    ${form.field(`${at}.to`, 'to', { placeholder: 'auto' })}
  </div>`;
}

function undividedBox(form: Form): Html {
  if (form.get('scenario.game.kind') !== 'division-of-labor') return nothing;
  return form.check('Beside the undivided game', form.get('sweep.undivided'), (on) => form.set('sweep.undivided', on));
}

function sweepControls(form: Form, figure: Figure, summary: Summary): TemplateResult {
  return html`<div class="options">
      ${form.select('sweep.view', 'Sweep', SWEEP_VIEWS, figure.view)} ${undividedBox(form)}
    </div>
    ${figure.view?.startsWith('payoff') ? nothing : axisControls('x', form, figure, summary)}
    ${figure.view === 'map' ? axisControls('y', form, figure, summary) : nothing}`;
}

export function panelControls(panel: Panel, form: Form, figure: Figure, summary: Summary): Html {
  if (panel === 'sigma') return sigmaControls(form, summary);
  return panel === 'sweep' ? sweepControls(form, figure, summary) : nothing;
}
