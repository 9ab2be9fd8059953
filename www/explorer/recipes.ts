// What a result leads on to: the Python and the command that give its digits again, and a sentence for a methods section.
import { isObject } from '../engine/json.js';
import type { Run } from '../figure/run.js';
import { count } from '../format.js';
import type { Figure } from '../types.js';
import type { Findings } from './findings.js';
import { dynamicsInWords, listed, modelInWords, payoffsInWords, startInWords } from './question.js';

export const FORMS = { python: 'Copy as Python', command: 'Copy as a command', methods: 'Copy a methods sentence' };
export type Recipes = Record<keyof typeof FORMS, () => string>;

interface Job {
  analysis: string;
  options: Record<string, number | string | undefined>;
  /** How its numbers were found, as a clause. */
  method: string;
}

/** JSON's strings and numbers are Python's too. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (!isObject(value))
    return value === null ? 'None' : value === true ? 'True' : value === false ? 'False' : JSON.stringify(value);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${entries.map(([key, inner]) => `${literal(key)}: ${literal(inner)}`).join(', ')}}`;
}

/** Nothing in single quotes means anything to a shell. An interactive one would act on a control character, even there. */
function shellVariable(name: string, value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${name}='${JSON.stringify(value).replace(/['\u007f-\u009f]/g, escape)}'`;
}

function methods({ state, summary }: Findings, scenario: Figure['scenario'], clauses: string[]): string {
  const details = [...payoffsInWords(scenario), ...dynamicsInWords(scenario)];
  const model = modelInWords(scenario, summary) + (details.length > 0 ? `, with ${listed(details)}` : '');
  return `We used edgegames ${summary.release} with the seed ${state.seed} to study ${model}${clauses.length > 0 ? `: ${clauses.join('; ')}` : ''}.`;
}

/** The jobs behind the answer and its table, with the runs that they have made. */
function jobsOf({ state, closedForm, results: { solve, measure, exact, fixation, evolve } }: Findings): Job[] {
  const weak = 'the result for weak selection';
  const jobs: (Job | null | undefined)[] = [
    closedForm && {
      analysis: 'theory',
      options: {},
      method: `${weak} is from ${closedForm.method === 'ring' ? "the ring's closed form" : 'the pair approximation'}`,
    },
    solve && { analysis: 'solve', options: {}, method: `${weak} was solved on this network, to first order in ω` },
    measure && {
      analysis: 'measure',
      options: { runs: measure.runs, seed: measure.seed, method: measure.method },
      method: `${weak} was estimated from ${count(measure.runs)} ${measure.method === 'ancestry' ? 'genealogies' : 'neutral runs'}`,
    },
    exact && { analysis: 'exact', options: {}, method: 'exact fixation probabilities are from the full Markov chain' },
    fixation && {
      analysis: 'fixation',
      options: { runs: fixation.runs, seed: fixation.seed, estimator: fixation.estimator },
      method: `fixation probabilities were estimated from ${count(fixation.runs)} runs of each mutant`,
    },
    evolve && {
      analysis: 'evolve',
      options: { steps: evolve.steps, discard: evolve.discard, runs: evolve.runs, seed: evolve.seed },
      method: `shares are means over the time steps from ${count(evolve.discard + 1)} to ${count(evolve.steps)}, in ${count(evolve.runs)} runs from ${startInWords(state.scenario)}`,
    },
  ];
  return jobs.filter((job) => !!job);
}

export function ofAnswer(findings: Findings): Recipes {
  const { scenario } = findings.state;
  const inPython = ({ analysis, options }: Job): string => {
    const given = Object.entries(options).map(([name, value]) => `, ${name}=${literal(value)}`);
    return `print(eg.${analysis}(scenario${given.join('')}))`;
  };
  const asCommand = ({ analysis, options }: Job): string => {
    const flags = Object.entries(options).map(([name, value]) => ` --${name} ${value}`);
    return `printf '%s' "$scenario" | edgegames ${analysis}${flags.join('')}`;
  };
  const start = (): string[] => [
    'import edgegames as eg',
    '',
    `scenario = eg.Scenario.from_dict(${literal(scenario)})`,
  ];
  return {
    python: () => [...start(), ...jobsOf(findings).map(inPython), ''].join('\n'),
    command: () => [shellVariable('scenario', scenario), ...jobsOf(findings).map(asCommand), ''].join('\n'),
    methods: () =>
      methods(
        findings,
        scenario,
        jobsOf(findings).map(({ method }) => method),
      ),
  };
}

/** How the simulated points of a figure were found, if it has any. */
function onRuns({ figure, table: { head, rows } }: Run): string[] {
  const runs = rows.map((row) => Number(row[head.indexOf('runs')])).filter((runs) => runs > 0);
  if (runs.length === 0) return [];
  const [least, most] = [Math.min, Math.max].map((end) => count(runs.reduce((kept, own) => end(kept, own))));
  const length = figure.steps ? ` of ${count(figure.steps)} time steps from ${startInWords(figure.scenario)}` : '';
  const amount = least === most ? `${least} ${least === '1' ? 'run' : 'runs'}` : `${least} to ${most} runs`;
  return [`each simulated point is from ${amount}${length}, with a seed that is derived from ours`];
}

export function ofFigure(findings: Findings, run: Run): Recipes {
  const { figure } = run;
  return {
    python: () =>
      `import edgegames as eg\n\nfigure = eg.figure(${literal(figure)})\nprint(figure.data)  # For the picture: figure.save("figure.svg")\n`,
    command: () => `${shellVariable('figure', figure)}\nprintf '%s' "$figure" | edgegames figure --format csv\n`,
    methods: () => methods(findings, figure.scenario, onRuns(run)),
  };
}
