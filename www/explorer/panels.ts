// The explorer's figures, and the controls that belong to one of them.
import { html, nothing, type TemplateResult } from 'lit';
import { count } from '../format.js';
import type { Figure } from '../types.js';
import type { Findings } from './findings.js';
import type { Form, Html } from './form.js';
import { hasVerdict, lacksPair, longRunFigure, longRunRule } from './long-runs.js';
import { effort, strategiesOf, type State, type Summary } from './state.js';
import { sweep, sweepControls } from './sweep.js';

export const PANELS = {
  abundance: 'The long run, with mutation',
  triangle: 'The triangle of three strategies',
  invasion: 'Who takes over from whom',
  evolution: 'Shares over time',
  snapshot: 'Snapshot',
  fixation: 'Which strategy is favoured',
  drift: 'How the frequency changes',
  sigma: 'Structure coefficients',
  ties: 'Which ties matter',
  starts: 'Where to start',
  network: 'The network',
  sweep: 'Your sweep',
  'fixation-time': 'How long a takeover lasts',
  'payoff-table': 'Payoff table',
  'count-table': 'Distinct structure coefficients',
  'matrix-table': 'The unified matrix',
};
export type Panel = keyof typeof PANELS;

export type Figures = Partial<Record<Panel, Figure>>;

/** The most nodes in a drawing of the network, and in a lattice of pixels. */
const MOST_DRAWN = 2500;
const MOST_PIXELS = 250_000;

const mostInPicture = ({ scenario }: State): number =>
  scenario.population.kind === 'lattice' ? MOST_PIXELS : MOST_DRAWN;

/** Why long runs come without a snapshot, or without the live network as well. */
export function whyNoPictures(state: State, { size, isGiven }: Summary): string | undefined {
  const most = mostInPicture(state);
  if (size > most) return `The snapshot and the live network are drawn only up to ${count(most)} nodes.`;
  return isGiven ? undefined : 'There is no snapshot, because each run draws its own graph.';
}

/** Past these, one mutant's fate takes too long to wait for. The second bounds ω times the size of the payoffs. */
const MOST_INVADED = 500;
const STRONGEST_INVASION = 2;

/** Why many strategies come without their invasion diagram. */
export function whyNoInvasion({ scenario }: State, { size, payoffScale }: Summary): string | undefined {
  if (!lacksPair(scenario)) return undefined;
  const diagram = 'The invasion diagram is drawn only';
  if (longRunRule(scenario)) return `${diagram} for nodes that update one at a time and copy by fitness.`;
  if (size > MOST_INVADED) return `${diagram} up to ${count(MOST_INVADED)} nodes.`;
  const isStrong = (scenario.selection ?? 0.01) * payoffScale > STRONGEST_INVASION && size > 16;
  return isStrong ? `${diagram} under weaker selection.` : undefined;
}

function longRunFigures(state: State, summary: Summary): Figures {
  const { scenario, seed } = state;
  return {
    triangle: strategiesOf(scenario).length === 3 ? longRunFigure(state, summary, 'triangle') : undefined,
    invasion: lacksPair(scenario) && !whyNoInvasion(state, summary) ? { scenario, seed, view: 'invasion' } : undefined,
    evolution: longRunFigure(state, summary, 'evolution'),
    sweep: sweep(state, summary),
    snapshot: whyNoPictures(state, summary) ? undefined : longRunFigure(state, summary, 'snapshot'),
    network: summary.size <= mostInPicture(state) ? { scenario, seed, view: 'network' } : undefined,
  };
}

/** The figures that apply to a valid state. */
export function figures(state: State, findings: Findings): Figures {
  const { scenario, seed } = state;
  const { summary, isPending, criticalRatio } = findings;
  if (!hasVerdict(state)) return longRunFigures(state, summary);
  // With mutation, a solve's ratio is that of abundance.
  const around = scenario.mutation && findings.basis === 'solve' ? undefined : criticalRatio;
  const isDrawn = summary.size <= MOST_DRAWN;
  const hasRatio = summary.isNetwork && summary.ratio !== null;
  const simulated = { scenario, ...effort(state), joint: state.joint, ...(isPending ? { simulate: false } : {}) };
  // The pilot that chose the verdict's method need not run again for each figure.
  const method = summary.isNetwork ? findings.results.measure?.method : undefined;
  const rows = summary.isCounted ? summary.degrees?.reduce((product, g) => product * (g + 1), 1) : undefined;
  const against = summary.ratio === null ? 'mutation' : (state.abundance?.against ?? 'ratio');
  return {
    abundance: scenario.mutation
      ? // Its runs are whole chains, so it keeps an effort of its own.
        {
          ...simulated,
          runs: undefined,
          precision: undefined,
          view: 'abundance',
          x: { parameter: against, around: against === 'ratio' ? criticalRatio : undefined },
        }
      : undefined,
    fixation: { ...simulated, method, view: 'fixation', x: around ? { around } : undefined },
    // A number of runs or an error that suits ρ would take hours for Δp_A, whose runs are far longer.
    drift: {
      ...simulated,
      view: 'drift',
      share: state.share,
      runs: state.runs && Math.ceil(state.runs / 50),
      precision: state.precision === 'paper' ? 'paper' : undefined,
    },
    sigma: { ...state.sigma, ...simulated, method, view: 'sigma' },
    ties: hasRatio ? { scenario, seed, runs: state.runs, joint: state.joint, method, view: 'ties' } : undefined,
    starts: isDrawn && (hasRatio || (summary.isNetwork && summary.isExact)) ? { scenario, view: 'starts' } : undefined,
    sweep: sweep(state, summary, simulated, around),
    network: isDrawn ? { scenario, seed, view: 'network' } : undefined,
    'fixation-time': { ...simulated, precision: undefined, view: 'fixation-time', x: around ? { around } : undefined },
    'payoff-table': rows && rows <= 20_000 ? { scenario, view: 'payoff-table' } : undefined,
    'count-table': rows && summary.isCopiedEvenly ? { scenario, view: 'count-table' } : undefined,
    'matrix-table': summary.isPairwise && summary.theory ? { scenario, view: 'matrix-table' } : undefined,
  };
}

function sigmaControls(form: Form, summary: Summary): TemplateResult {
  if (!summary.degrees || !summary.isCounted) {
    const groupings = { '': 'Automatic', total: 'Share of neighbours', type: 'Each type, for two-player games' };
    return html`<div class="options">${form.select('sigma.by', 'Show by', groupings)}</div>`;
  }
  const groupings = { '': 'Automatic', configuration: 'Configuration', total: 'Total', type: 'Each type' };
  const measured = form.get('sigma.simulate') ?? (summary.isGiven || !summary.theory);
  return html`<div class="options">
    ${form.select('sigma.by', 'Show by', groupings)}
    ${form.check('Measure by simulation', measured, (on) => form.set('sigma.simulate', on))}
  </div>`;
}

function precisionBox(form: Form): TemplateResult {
  const choose = (on: boolean): void => {
    form.set('runs', undefined);
    form.set('precision', on ? 'paper' : undefined);
  };
  return html`<div class="options">
    ${form.check("Run to the paper's precision", form.get('precision') === 'paper', choose)}
  </div>`;
}

function shareBox(form: Form): TemplateResult {
  const choose = (on: boolean): void => form.set('share', on ? undefined : 'plain');
  return html`<div class="options">
    ${form.check('Weigh nodes by reproductive value', form.get('share') !== 'plain', choose)}
  </div>`;
}

function abundanceMenu(form: Form): TemplateResult {
  const choices = { ratio: 'B/C', mutation: 'Mutation u' };
  return html`<div class="options">${form.select('abundance.against', 'Against', choices, 'ratio')}</div>`;
}

export function panelControls(panel: Panel, form: Form, figure: Figure, summary: Summary): Html {
  if (panel === 'abundance' && summary.ratio !== null) return abundanceMenu(form);
  if (panel === 'fixation' && summary.isNetwork) return precisionBox(form);
  if (panel === 'drift' && summary.hasUnequalValues) return shareBox(form);
  if (panel === 'sigma') return sigmaControls(form, summary);
  return panel === 'sweep' ? sweepControls(form, figure, summary) : nothing;
}

/** The figure that stands beside the answer. A user's network is shown first, so that they can see that it is theirs. */
export function leadOf(figures: Figures, { way, fileName }: State): Panel | undefined {
  const first = (Object.keys(figures) as Panel[]).find((panel) => figures[panel]);
  return (way === 'network' || fileName) && figures.network ? 'network' : first;
}
