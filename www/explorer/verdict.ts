// The verdict in plain words: what was found, how, and for which strength of selection.
import { html, nothing, type TemplateResult } from 'lit';
import type { Topic } from '../engine/job.js';
import { count, number, symbols } from '../format.js';
import type { Estimate } from '../types.js';
import type { Findings } from './findings.js';
import type { Form, Html } from './form.js';
import type { Summary } from './state.js';

const DONATION = { kind: 'donation', benefit: 5, cost: 1, total: 'mean' };

/** Zero unless the estimate is three errors clear of it. */
const sign = (found?: Estimate): number => (found && Math.abs(found.mean) > 3 * found.se ? Math.sign(found.mean) : 0);

function winner({ state: { scenario } }: Findings, side: number): string {
  return (scenario.pair ?? scenario.strategies ?? ['cooperation', 'defection'])[side > 0 ? 0 : 1]!;
}

/** Below this ω, N·ω·payoff is under 1 for every payoff, and so selection is weak. */
const weakSelection = ({ size, payoffScale }: Summary): number => Number((1 / (size * payoffScale)).toPrecision(1));

function headline({ closedForm, results, running, basis }: Findings): string {
  const found = closedForm ?? results.solve ?? results.measure;
  if (found) return found.verdict;
  if (basis === 'solve') return running ? 'Solving this network…' : 'This network is not solved yet';
  return running ? 'Measuring this network…' : 'This network is not measured yet';
}

/** With mutation, a solve's verdict is on the long-run share of A. Any other is on ρ without mutation. */
const isOnAbundance = ({ results }: Findings): boolean => typeof results.solve?.shareSlope === 'number';

/** The strategy that the verdict favours in this very scenario, as a sign. Zero where it cannot say. */
function favouredSide({ state, doubt, firstOrder, results: { solve } }: Findings): number {
  if (doubt || state.scenario.selection === 0) return 0;
  return typeof solve?.shareSlope === 'number' ? Math.sign(solve.shareSlope) : sign(firstOrder);
}

/** What it means for a strategy to win, in the terms of the verdict. */
function outcome(findings: Findings, side: number): string {
  if (isOnAbundance(findings)) return `${winner(findings, side)} is the more abundant`;
  return `${winner(findings, side)} is favoured${findings.state.scenario.mutation ? ' without mutation' : ''}`;
}

/** What the verdict means at the scenario's own B/C. */
function here(findings: Findings): string {
  const { ratio } = findings.summary;
  if (findings.state.scenario.selection === 0) return 'Here ω = 0, so neither strategy is favoured.';
  if (ratio === null) return '';
  const side = favouredSide(findings);
  return `Here B/C = ${number(ratio)}${side ? `, so ${outcome(findings, side)}` : ''}.`;
}

/** Why there is no positive critical ratio. */
function reason({ state, summary, doubt, results: { solve } }: Findings): string {
  // Where the game does not suit the network, a warning gives that reason.
  if (solve?.favoured !== 'never' || summary.misfit || doubt) return '';
  // In a formula, B need not be a gift to anyone.
  if (JSON.stringify(state.scenario.game).includes('"formula"')) return '';
  if (solve.criticalRatio === null) return 'A gift helps the rivals of a cooperator just as much as its own kind.';
  if (solve.criticalRatio >= 0) return '';
  return 'A gift helps the rivals of a cooperator more than its own kind, so paying to harm others is what could spread.';
}

function measurement({ results: { measure }, envelopes, isPending, summary }: Findings): string {
  const runs = measure?.method === 'ancestry' ? 'genealogies' : 'neutral runs';
  const error = envelopes.measure?.verdictHasError ? ', ± one standard error' : '';
  const source = measure ? `: ${count(measure.runs)} ${runs}${isPending ? ' so far' : ''}${error}` : '';
  const { obstacle, degrees, isGiven } = summary;
  if (obstacle && degrees) {
    const graphs = isGiven ? 'this network' : 'random graphs of this size';
    return `No closed form applies, because ${obstacle}. The answer for weak selection is measured on ${graphs}${source}.`;
  }
  return `The answer for weak selection is measured on this network${source}.`;
}

function method(findings: Findings): string {
  switch (findings.basis) {
    case 'theory':
      return `Weak selection, by ${findings.closedForm!.method === 'ring' ? "the ring's closed form" : 'the pair approximation'}.`;
    case 'solve':
      return findings.results.solve?.converged ? 'The answer for weak selection is exact for this network.' : '';
    case 'measure':
      return measurement(findings);
  }
}

function reach({ state, basis, summary, isPending }: Findings): string {
  if (basis === 'theory' || isPending || summary.payoffScale === 0) return '';
  const beyond = summary.notSimulated
    ? ''
    : `. The simulation checks it at this scenario's ω = ${number(state.scenario.selection ?? 0.01)}`;
  return `Selection is surely weak for ω well below ${number(weakSelection(summary))}${beyond}.`;
}

/** The lead of A in the real process, at this very N and ω and in the terms of the verdict, if it is known well enough. */
function real(findings: Findings): Estimate | undefined {
  const { exact, fixation } = findings.results;
  if (isOnAbundance(findings)) {
    return typeof exact?.shareA === 'number' ? { mean: exact.shareA - 0.5, se: 1e-9 } : undefined;
  }
  if (exact) return { mean: exact.difference, se: 1e-11 * exact.rhoA };
  return fixation?.reliable ? fixation.difference : undefined;
}

/** Said when the real process clearly goes against the verdict. */
function dissent(findings: Findings): string[] {
  const side = sign(real(findings));
  if (side * favouredSide(findings) >= 0) return [];
  const holdsAtThisSize = !findings.closedForm || findings.closedForm.method === 'ring';
  const limit = holdsAtThisSize ? 'weak selection' : 'weak selection in a very large population';
  const source = findings.results.exact ? 'exact chain' : 'simulation';
  const finding = `The ${source} finds that ${outcome(findings, side)} in this very scenario.`;
  return [`${finding} Trust that: the verdict is for ${limit}.`];
}

function warnings(findings: Findings): string[] {
  const { summary, envelopes, running, isPending, closedForm, failures } = findings;
  // Each result says in its own way that it leaves out mutation, and once is enough.
  const shown = (texts: string[] = [], topics: Topic[] = [], skipped?: Topic): string[] =>
    texts.filter((_, i) => topics[i] !== 'mutation' && topics[i] !== skipped);
  const of = (analysis: keyof typeof envelopes, skipped?: Topic): string[] =>
    shown(envelopes[analysis]?.result.warnings, envelopes[analysis]?.topics, skipped);
  // An ω at which the process is not defined is said once, beside its remedy.
  const ofSolve = of('solve', summary.notSimulated?.field === 'selection' ? 'selection' : undefined);
  const ofMeasure = isPending && running ? [] : of('measure');
  const finals = [...dissent(findings), ...of('exact'), ...of('fixation')];
  const ofVerdict = [...shown(closedForm?.warnings, summary.theoryTopics), ...ofSolve, ...ofMeasure];
  const all = [...summary.notes, ...ofVerdict, ...(running ? [] : finals), ...failures];
  const without = isOnAbundance(findings) ? 'the table' : 'the verdict and the table';
  const leftOut = `Mutation is left out of ${without}. The first plot has it.`;

  return [...new Set([...all, ...(findings.state.scenario.mutation ? [leftOut] : [])])];
}

function warning(text: string, remedy: Html = nothing): TemplateResult {
  return html`<p class="hint warning">${symbols(text)} ${remedy}</p>`;
}

/** Said right under a verdict that does not say so itself. */
function doubtLine(findings: Findings): Html {
  const { doubt, isPending, envelopes } = findings;
  if (!doubt || (envelopes.solve ?? envelopes.measure)?.verdictHasDoubt) return nothing;
  return warning(`This answer is ${doubt}${isPending ? ' yet' : ''}.`);
}

/** The warnings that one click can put right. */
function mendable({ summary }: Findings, form: Form): Html[] {
  const { misfit, notSimulated } = summary;
  const button = (label: string, path: string, value: unknown) =>
    html`<button @click=${() => form.set(path, value)}>${label}</button>`;
  const weak = weakSelection(summary);
  const weaken = notSimulated?.field === 'selection' && button(`Use ω = ${number(weak)}`, 'scenario.selection', weak);
  return [
    misfit && summary.isNetwork
      ? warning(misfit, button('Play the donation game', 'scenario.game', DONATION))
      : nothing,
    notSimulated ? warning(`Not simulated: ${notSimulated.message}`, weaken || nothing) : nothing,
  ];
}

export function verdict(findings: Findings, form: Form): TemplateResult {
  const sentences = [here, reason, method, reach].map((sentence) => sentence(findings)).filter(Boolean);
  return html`<div class="verdict">
    <h1 aria-live=${findings.isPending ? 'off' : 'polite'}>
      ${symbols(headline(findings).replace(/ ([<>±]) /g, '\u00a0$1\u00a0'))}
    </h1>
    ${doubtLine(findings)}
    <p>${symbols(sentences.join(' '))}</p>
    ${mendable(findings, form)} ${warnings(findings).map((text) => warning(text))}
  </div>`;
}
