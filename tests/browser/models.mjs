// Every kind of game, population, rule and analysis, for tests that must cover them all.

const named = (kind, more) => ({ kind, benefit: 4, cost: 1, ...more });
const donation = named('donation');

/** A table for two edge types, with no pattern in it. */
function table([first, second]) {
  const payoffs = (shift) =>
    Array.from({ length: first + 1 }, (_, i) =>
      Array.from({ length: second + 1 }, (_, j) => ((7 * i + 3 * j * j + shift) % 5) / 2),
    );
  return { kind: 'table', a: payoffs(1), b: payoffs(3) };
}

/** The games for a population with two edge types. A table needs the `degrees` that all nodes share. */
export const games = (degrees) => [
  named('division-of-labor'),
  named('division-of-labor', { accumulative: true }),
  named('threshold', { threshold: 2 }),
  named('volunteer'),
  named('public-goods'),
  named('stag-hunt', { threshold: 3 }),
  named('group-snowdrift', { threshold: 2 }),
  donation,
  named('snowdrift'),
  named('volunteer', { noise: { benefitVariance: 0.2, costVariance: 0.1 } }),
  {
    kind: 'matrix',
    payoffs: [
      [3, 0],
      [4, 1],
    ],
  },
  { kind: 'per-type', games: [donation, { kind: 'formula', a: 's^2 - 1', b: 's' }], weights: [1, 0.5] },
  { kind: 'formula', a: 'B * sqrt(s1 + 1) * s2 / k - C', b: 'B * s1 * s2 / k', parameters: { B: 4, C: 1 } },
  { kind: 'formula', a: 'B * min(s2, 1) + s - C', b: 'B * s2 / k', parameters: { B: 2, C: 1 } },
  ...(degrees ? [table(degrees)] : []),
  named('snowdrift', { total: 'mean' }),
  named('donation', { shared: true, noise: { benefitVariance: 0.2, costVariance: 0.1 } }),
  named('threshold', { threshold: 2, groups: 'all', total: 'mean' }),
  { kind: 'per-type', games: [named('public-goods', { groups: 'all' }), named('donation', { shared: true })] },
];

const kite = [
  [0, 1, 'kin'],
  [1, 2, 'kin'],
  [2, 0, 'work'],
  [2, 3, 'work'],
  [3, 4, 'kin'],
  [2, 4, 'kin'],
  [4, 5, 'work'],
  [0, 1, 'work'],
  [5, 6, 'kin'],
];

const drawn = (size, ...layers) => ({ population: { kind: 'layers', size, seed: 7, layers } });

/** Each has two edge types. */
export const POPULATIONS = [
  { population: { kind: 'random-regular', size: 32, degrees: [1, 2] }, degrees: [1, 2] },
  { population: { kind: 'random-regular', size: 10, degrees: [2, 3] }, degrees: [2, 3] },
  { population: { kind: 'ring', size: 8, distances: [1, 2] }, degrees: [2, 2] },
  { population: { kind: 'lattice', width: 3, height: 3, directions: ['horizontal', 'vertical'] }, degrees: [2, 2] },
  { population: { kind: 'network', edges: kite } },
  { population: { kind: 'network', edges: kite.map((edge, i) => [...edge, 0.3 + i / 7]), influence: [1, 0.5] } },
  { population: { kind: 'random-regular', size: 12, degrees: [1, 3], influence: [0, 1] }, degrees: [1, 3] },
  drawn(9, { family: 'scale-free', degree: 3 }, { family: 'regular', degree: 2 }),
  drawn(10, { family: 'small-world', degree: 3, rewiring: 0.3 }, { family: 'erdos-renyi', degree: 1.5 }),
  drawn(8, { family: 'communities', degree: 2.5, communities: 2, mixing: 0.2 }, { family: 'star' }),
];

export const RULES = ['death-birth', 'imitation', 'birth-death', 'pairwise-comparison'];

/** Each command with its options, which the JavaScript API takes too, and any additions to the scenarios. */
export const ANALYSES = [
  ['theory'],
  ['exact'],
  ['fixation', { runs: 200, seed: 1 }],
  ['fixation', { runs: 200, seed: 2, estimator: 'count' }],
  ['fixation', { runs: 20, seed: 3, estimator: 'literal' }],
  ['drift', { runs: 20, seed: 4, bins: 5 }],
  ['measure', { runs: 300, seed: 5 }],
  ['measure', { runs: 100, seed: 6, method: 'ancestry' }],
  ['solve', { nodes: true }],
  ['fixation-time', { runs: 200, seed: 7 }],
  ['abundance', { runs: 2, seed: 8 }, { mutation: 0.2 }],
  ['solve', {}, { mutation: 0.05 }],
  ['exact', {}, { mutation: 0.05 }],
  ['evolve', { runs: 12, seed: 9, steps: 6, snapshot: true }, { mutation: 0.05, start: { shares: [0.7, 0.3] } }],
];

export const STRATEGIES = ['C', 'D', 'L'];
const cycle = {
  kind: 'matrix',
  payoffs: [
    [0, -1, 2],
    [1.5, 0.2, -1],
    [-1, 1, 0],
  ],
};
const loners = {
  kind: 'formula',
  payoffs: ['r * (count(C) + 1) / (k + 1) - 1', 'r * count(C) / (k + 1)', '0.5'],
  parameters: { r: 3 },
};

/** The games for those three strategies, on a population with two edge types. */
export const GAMES_OF_THREE = [
  cycle,
  loners,
  { ...loners, groups: 'all', total: 'mean' },
  { kind: 'formula', payoffs: ['min(count(C, 2), 1) - 0.3', 'sqrt(count(C, 1) * count(L))', 'count(D) / k'] },
  { kind: 'constant', payoffs: [3, 1, -2] },
  { kind: 'per-type', games: [loners, { ...cycle, total: 'mean' }], weights: [1, 2] },
];

/** As `ANALYSES`, for those games. */
export const ANALYSES_OF_THREE = [
  ['evolve', { runs: 12, seed: 9, steps: 6, snapshot: true }, { start: { shares: [0.5, 0.3, 0.2] } }],
  ['evolve', { runs: 12, seed: 9, steps: 6 }, { mutation: 0.05 }],
  ['invasion', { runs: 100, seed: 10 }],
  ['replicator', { steps: 40 }, { start: { shares: [0.5, 0.3, 0.2] } }],
  ['fixation', { runs: 100, seed: 11 }, { pair: ['L', 'C'] }],
];
