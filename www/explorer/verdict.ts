// The verdict in plain words: what was found, how, and for which strength of selection.
import { html, nothing, type TemplateResult } from 'lit';
import { count, number, symbols } from '../format.js';
import type { Estimate } from '../types.js';
import type { Findings } from './findings.js';
import type { Form, Html } from './form.js';
import type { Summary } from './state.js';

const DONATION = { kind: 'donation', benefit: 5, cost: 1, total: 'mean' };

/** Zero unless the estimate is three errors clear of it. */
const sign = (found?: Estimate): number => (found && Math.abs(found.mean) > 3 * found.se ? Math.sign(found.mean) : 0);
const winner = (side: number): string => (side > 0 ? 'cooperation' : 'defection');

/** Below this ω, N·ω·payoff is under 1 for every payoff, and so selection is weak. */
const weakSelection = ({ size, payoffScale }: Summary): number => Number((1 / (size * payoffScale)).toPrecision(1));

function headline({ closedForm, results, running, basis }: Findings): string {
  const found = closedForm ?? results.solve ?? results.measure;
  if (found) return found.verdict;
  if (basis === 'solve') return running ? 'Solving this network…' : 'This network is not solved yet';
  return running ? 'Measuring this network…' : 'This network is not measured yet';
}

/** What the verdict means at the scenario's own B/C. */
function here({ summary: { ratio }, firstOrder, results: { solve } }: Findings): string {
  if (ratio === null) return '';
  const slope = solve?.shareSlope ?? undefined;
  const side = slope === undefined ? sign(firstOrder) : Math.sign(slope);
  const outcome = side ? `, so ${winner(side)} is ${slope === undefined ? 'favoured' : 'the more abundant'}` : '';
  return `Here B/C = ${number(ratio)}${outcome}.`;
}

/** Why there is no positive critical ratio. */
function reason({ summary, results: { solve } }: Findings): string {
  // Where the game does not suit the network, a warning gives that reason.
  if (solve?.favoured !== 'never' || summary.misfit) return '';
  if (solve.criticalRatio === null) return 'A gift helps the rivals of a cooperator just as much as its own kind.';
  return 'A gift helps the rivals of a cooperator more than its own kind, so paying to harm others is what could spread.';
}

function measurement({ results: { measure }, isPending, summary }: Findings): string {
  const runs = measure?.method === 'ancestry' ? 'genealogies' : 'neutral runs';
  const source = measure ? `: ${count(measure.runs)} ${runs}${isPending ? ' so far' : ''}, ± one standard error` : '';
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

function reach({ basis, summary, isPending }: Findings): string {
  if (basis === 'theory' || isPending || summary.payoffScale === 0) return '';
  return `Selection is surely weak for ω well below ${number(weakSelection(summary))}; beyond that, see the simulation.`;
}

/** ρ_A − ρ_B of the real process, at this very N and ω, if it is known well enough. */
function real({ results: { exact, fixation } }: Findings): Estimate | undefined {
  if (exact) return { mean: exact.difference, se: 1e-11 * exact.rhoA };
  return fixation?.reliable ? fixation.difference : undefined;
}

/** Said when the real process clearly goes against the verdict. */
function dissent(findings: Findings): string[] {
  const side = sign(real(findings));
  if (side * sign(findings.firstOrder) >= 0) return [];
  const holdsAtThisSize = !findings.closedForm || findings.closedForm.method === 'ring';
  const limit = holdsAtThisSize ? 'weak selection' : 'weak selection in a very large population';
  const source = findings.results.exact ? 'exact chain' : 'simulation';
  const finding = `The ${source} finds that ${winner(side)} is favoured in this very scenario.`;
  return [`${finding} Trust that: the verdict is for ${limit}.`];
}

function warnings(findings: Findings): string[] {
  const { summary, results, running, closedForm, failures } = findings;
  const finals = [...dissent(findings), ...(results.measure?.warnings ?? []), ...(results.fixation?.warnings ?? [])];
  // An ω that is too strong is said once, beside its remedy.
  const ofSolve = results.solve?.warnings.filter((warning) => !warning.includes('this ω')) ?? [];
  const all = [...summary.notes, ...(closedForm?.warnings ?? []), ...ofSolve, ...(running ? [] : finals), ...failures];
  const isOnAbundance = typeof results.solve?.shareSlope === 'number';
  const leftOut = `Mutation is left out of ${isOnAbundance ? 'the table' : 'the verdict and the table'}. The first plot has it.`;
  // Each result says that in its own way, and once is enough.
  const others = all.filter((warning) => !/^(Mutation is left out|With mutation)/.test(warning));
  return [...new Set([...others, ...(findings.state.scenario.mutation ? [leftOut] : [])])];
}

function warning(text: string, remedy: Html = nothing): TemplateResult {
  return html`<p class="hint warning">${symbols(text)} ${remedy}</p>`;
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
    <p>${symbols(sentences.join(' '))}</p>
    ${mendable(findings, form)} ${warnings(findings).map((text) => warning(text))}
  </div>`;
}
