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
  const rows = summary.degrees?.reduce((product, g) => product * (g + 1), 1);
  return {
    fixation: { ...simulated, view: 'fixation', x: around ? { around } : undefined },
    // A number of runs or an error that suits ρ would take hours for Δp_A, whose runs are far longer.
    drift: {
      ...simulated,
      view: 'drift',
      runs: state.runs && Math.ceil(state.runs / 50),
      precision: state.precision === 'paper' ? 'paper' : undefined,
    },
    sigma: summary.degrees ? { ...state.sigma, ...simulated, view: 'sigma' } : undefined,
    sweep: { ...simulated, ...sweep(state, summary) },
    network: summary.size <= 2500 ? { scenario, seed, view: 'network' } : undefined,
    'payoff-table': rows && rows <= 20_000 ? { scenario, view: 'payoff-table' } : undefined,
    'count-table': rows ? { scenario, view: 'count-table' } : undefined,
    'matrix-table': summary.isPairwise && summary.theory ? { scenario, view: 'matrix-table' } : undefined,
  };
}

export function panelControls(panel: Panel, form: Form, figure: Figure, summary: Summary): Html {
  if (panel === 'sigma') {
    const groupings = { '': 'Automatic', configuration: 'Configuration', total: 'Total', type: 'Each type' };
    const measured = form.get('sigma.simulate') ?? summary.isGiven;
    return html`<div class="options">
      ${form.select('sigma.by', 'Show by', groupings)}
      ${form.check('Measure by simulation', measured, (on) => form.set('sigma.simulate', on))}
    </div>`;
  }
  if (panel !== 'sweep') return nothing;
  const axis = (name: 'x' | 'y'): TemplateResult =>
    html`<div class="options">
      ${form.select(`sweep.${name}.parameter`, name === 'x' ? 'Against' : 'And', axisChoices(form, figure, summary, figure[name]?.parameter), '', (parameter) => form.set(`sweep.${name}`, parameter ? { parameter } : undefined))}
      ${form.field(`sweep.${name}.from`, 'from', { placeholder: 'auto' })}
      ${form.field(`sweep.${name}.to`, 'to', { placeholder: 'auto' })}
    </div>`;
  const isLabor = form.get('scenario.game.kind') === 'division-of-labor';
  return html`<div class="options">
      ${form.select('sweep.view', 'Sweep', SWEEP_VIEWS, figure.view)}
      ${isLabor ? form.check('Beside the undivided game', form.get('sweep.undivided'), (on) => form.set('sweep.undivided', on)) : nothing}
    </div>
    ${figure.view?.startsWith('payoff') ? nothing : axis('x')} ${figure.view === 'map' ? axis('y') : nothing}`;
}
