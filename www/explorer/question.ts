// A scenario in words: for the question over an answer, and for a methods section.
import { count, number } from '../format.js';
import { GAMES } from '../generated/catalog.js';
import type { Game, Scenario } from '../types.js';
import { findKind } from './kinds.js';
import { isPairwiseComparison, strategiesOf, type Summary } from './state.js';

const GAME_NAMES: Partial<Record<Game['kind'], string>> = {
  'division-of-labor': 'division of labor',
  volunteer: "the volunteer's dilemma",
  matrix: 'a matrix game',
  'per-type': 'a game for each edge type',
  table: 'a game given by a payoff table',
  formula: 'a game given by formulas',
  constant: 'constant payoffs',
};

export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

function gameDetails(game: Game): string[] {
  const details: (string | false | undefined)[] = [];
  if ('benefit' in game)
    details.push(`B = ${number(game.benefit, 12)}`, `C = ${number(game.cost, 12)}`, game.noise && 'Gaussian noise');
  if ('threshold' in game) details.push(`T = ${game.threshold}`);
  if (game.kind === 'formula')
    details.push(...Object.entries(game.parameters ?? {}).map(([name, value]) => `${name} = ${number(value, 12)}`));
  if (game.kind === 'constant') details.push(...game.payoffs.map((payoff) => number(payoff, 12)));
  if (game.kind === 'per-type') details.push(...game.games.map(gameInWords));
  details.push(
    'accumulative' in game && game.accumulative && 'B for each cooperator',
    'shared' in game && game.shared && 'a shared benefit',
    'groups' in game && game.groups === 'all' && 'played in all groups',
    'total' in game && game.total === 'mean' && 'mean payoffs',
  );
  return details.filter((detail) => typeof detail === 'string');
}

function gameInWords(game: Game): string {
  const name = GAME_NAMES[game.kind] ?? `the ${findKind(GAMES, game.kind)!.title.toLowerCase()} game`;
  const details = gameDetails(game);
  return details.length > 0 ? `${name} (${details.join(', ')})` : name;
}

function populationInWords({ population }: Scenario, { size, isWeighted, types, meanDegrees }: Summary): string {
  const nodes = `${count(size)} nodes`;
  if (population.kind === 'random-regular')
    return `random regular graphs of ${nodes} with ${types.length > 1 ? 'degrees' : 'degree'} ${listed(meanDegrees.map(String))}`;
  const shape = population.kind === 'ring' || population.kind === 'lattice' ? population.kind : 'network';
  return `a ${isWeighted ? 'weighted ' : ''}${shape} of ${nodes}${types.length > 1 ? ` with ${types.length} edge types` : ''}`;
}

function ruleInWords({ update = 'death-birth', synchronous }: Scenario): string {
  const rule = isPairwiseComparison(update) ? 'pairwise comparison (Fermi)' : update;
  return `${synchronous ? 'synchronous ' : ''}${rule} updating`;
}

/** The game, the population and the rule. */
export function modelInWords(scenario: Scenario, summary: Summary): string {
  return `${gameInWords(scenario.game)} on ${populationInWords(scenario, summary)}, under ${ruleInWords(scenario)}`;
}

/** The payoffs that are too long for the question, and the strategies that they are for. */
export function payoffsInWords(scenario: Scenario): string[] {
  const names = strategiesOf(scenario);
  const ofGame = (game: Game): string[] => {
    if (game.kind === 'per-type') return game.games.flatMap(ofGame);
    if (game.kind === 'matrix') return [`the payoff matrix ${JSON.stringify(game.payoffs).replaceAll(',', ', ')}`];
    if (game.kind !== 'formula') return [];
    return (game.payoffs ?? [game.a, game.b]).map((formula, i) => `the payoff ${formula} for ${names[i]}`);
  };
  return [...(scenario.strategies ? [`the strategies (${names.join(', ')})`] : []), ...ofGame(scenario.game)];
}

export function startInWords({ start }: Scenario): string {
  const shares = start?.shares
    ? `the shares (${start.shares.map((share) => number(share, 6)).join(', ')})`
    : 'equal shares';
  return `a random start with ${shares}${start?.nodes ? ' and some nodes set by name' : ''}`;
}

/** ω and what goes with it, where the rule uses it. */
export function dynamicsInWords({ update, selection = 0.01, fitness, mutation }: Scenario): string[] {
  const usesFitness = update !== 'best-neighbour' && !isPairwiseComparison(update);
  return [
    ...(update === 'best-neighbour' ? [] : [`selection strength ω = ${number(selection, 12)}`]),
    ...(usesFitness ? [`${fitness ?? 'linear'} fitness`] : []),
    ...(mutation ? [`mutation u = ${number(mutation, 12)}`] : []),
  ];
}

export function question(scenario: Scenario, summary: Summary, isOnLongRuns: boolean): string {
  const [a, b] = scenario.pair ?? strategiesOf(scenario);
  const subject = !scenario.strategies && !scenario.pair ? 'Is cooperation favoured' : `Is ${a} favoured over ${b}`;
  return `${isOnLongRuns ? 'Which shares come out in the long run' : subject}, with ${modelInWords(scenario, summary)}?`;
}
