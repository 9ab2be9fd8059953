// The JavaScript API in Node, its declarations, and the JSON Schema.
import Ajv from 'ajv/dist/2020.js';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as api from 'edgegames';
import { command, LABOR, root, STUCK } from './support.mjs';

const read = (path) => readFileSync(`${root}/${path}`, 'utf8');
const RING = { population: { kind: 'ring', size: 8, distances: [1, 2] }, game: LABOR.game };

test('each analysis resolves to what the command prints', async () => {
  assert.deepEqual(await api.theory(LABOR), JSON.parse(command(['theory'], LABOR)));
  assert.deepEqual(await api.exact(RING), JSON.parse(command(['exact'], RING)));
  for (const update of ['death-birth', 'imitation', 'birth-death', 'pairwise-comparison']) {
    const scenario = {
      population: (await api.readNetwork(read('examples/village.csv'))).population,
      game: LABOR.game,
      update,
      fitness: 'exponential',
    };
    const progress = [];
    const found = await api.fixation(scenario, {
      precision: 2e-4,
      seed: 1,
      onProgress: ({ fraction }) => progress.push(fraction),
    });
    assert.deepEqual(found, JSON.parse(command(['fixation', '--precision', 2e-4, '--seed', 1], scenario)));
    assert.equal(progress.at(-1), 1);
  }
});

test('errors name the field, and the module works after them', async () => {
  const circular = {};
  circular.self = circular;
  for (const [call, field] of [
    [() => api.theory({ ...LABOR, selection: NaN }), 'selection'],
    [() => api.theory(circular), 'scenario'],
    [() => api.theory(), 'scenario'],
    [() => api.fixation(LABOR, { run: 5 }), 'run'],
    [() => api.fixation(LABOR, { seed: 2 ** 53 }), 'seed'],
    [() => api.measure(LABOR, { precision: 'paper' }), 'precision'],
    [() => api.exact(LABOR), 'population'],
    [() => api.readNetwork(new Uint8Array(50_000_001)), 'file'],
    [() => api.readPayoffs('s1,a,b\n0,1,x'), 'line 2'],
  ]) {
    await assert.rejects(
      call,
      (error) => error instanceof api.EdgeGamesError && error.field === field && error.message.startsWith(`${field}: `),
    );
  }
  assert.equal((await api.theory(LABOR)).favoured, 'above');
});

test('an abort ends a job inside a run that would never end', async () => {
  await assert.rejects(
    api.fixation(STUCK, { estimator: 'count', maxUpdates: 1e15, signal: AbortSignal.timeout(300) }),
    { name: 'TimeoutError' },
  );
  await assert.rejects(api.drift(LABOR, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  // This would wait for ever behind the stuck batches.
  assert.equal((await api.fixation(RING, { runs: 5000 })).runs, 5000);
});

test('the declarations have no `any`, and name every field of every result', async () => {
  const text = readdirSync(`${root}/dist/embed/types`, { recursive: true })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => read(`dist/embed/types/${name}`))
    .join('')
    .replace(/\/\*.*?\*\//gs, '');
  assert.doesNotMatch(text, /\bany\b/);
  const results = [
    api.theory(RING),
    api.exact(RING),
    api.solve({ ...RING, game: { kind: 'donation', benefit: 4, cost: 1 } }),
    api.readNetwork('a,b\nb,c'),
    ...['fixation', 'drift', 'measure'].map((name) => api[name](RING, { runs: 200 })),
  ];
  for (const key of (await Promise.all(results)).flatMap(Object.keys))
    assert.match(text, new RegExp(`\\b${key}\\??: `));
});

test('the JSON Schema takes what the engine takes', async () => {
  const schema = JSON.parse(read('docs/scenario.schema.json'));
  const valid = new Ajv({ allowUnionTypes: true }).compile(schema);
  const stakes = { benefit: 2, cost: 1, total: 'mean', noise: { benefitVariance: 1, costVariance: 0.1 } };
  const games = [
    ...['volunteer', 'public-goods'].map((kind) => ({ kind, ...stakes, groups: 'own' })),
    ...['stag-hunt', 'group-snowdrift'].map((kind) => ({ kind, ...stakes, threshold: 2, groups: 'own' })),
    { kind: 'donation', ...stakes, shared: false },
    { kind: 'snowdrift', ...stakes },
    { kind: 'division-of-labor', ...stakes, accumulative: true },
    { kind: 'threshold', ...stakes, threshold: 2, accumulative: true, groups: 'own' },
    {
      kind: 'matrix',
      total: 'mean',
      payoffs: [
        [1, 2],
        [3, 4],
      ],
    },
    { kind: 'per-type', games: [LABOR.game], weights: [2] },
    { kind: 'table', a: [1, 2, 3, 4, 5], b: [0, 0, 0, 0, 0] },
    { kind: 'formula', a: 's', b: 'k', parameters: { x: 1 }, groups: 'own', total: 'sum' },
    { kind: 'formula', payoffs: ['count(A)', 'k'] },
    { kind: 'constant', payoffs: [2, 1] },
  ];
  const edges = [0, 1, 2, 3, 4].flatMap((v) => [1, 2].map((step) => [v, (v + step) % 5, 'x']));
  const populations = [
    { kind: 'random-regular', size: 20, degrees: [4], types: ['x'] },
    { kind: 'ring', size: 20, distances: [[1, 2]], types: ['x'] },
    { kind: 'lattice', width: 4, height: 5, directions: [['horizontal', 'diagonal']], types: ['x'] },
    { kind: 'network', edges, types: ['x'], component: 'largest', repeats: 'add', notes: ['A note.'] },
    { kind: 'layers', size: 20, seed: 2, layers: [{ family: 'regular', degree: 4 }], aligned: true, types: ['x'] },
  ].map((population) => ({ ...population, influence: [2] }));
  const whole = {
    version: 1,
    population: populations[0],
    strategies: ['A', 'B'],
    pair: ['A', 'B'],
    game: games[0],
    selection: 0.01,
    mutation: 0.1,
    update: 'imitation',
    fitness: 'exponential',
    synchronous: false,
    start: { shares: [0.5, 0.5], nodes: { A: [0] } },
  };
  const places = [
    [whole, (part) => part],
    ...games.map((game) => [game, (game) => ({ ...whole, game })]),
    ...populations.map((population) => [population, (population) => ({ ...whole, population })]),
  ];
  const refusal = (scenario) =>
    api.theory(scenario).then(
      () => undefined,
      (error) => error.message,
    );
  const choices = (message) => /The choices are: (.*)\.$/.exec(message)[1].split(', ');

  for (const [part, place] of places) {
    // These examples use every key that the engine knows, so a new one fails here until the schema has it too.
    assert.deepEqual(
      choices(await refusal(place({ ...part, unknown: 1 })))
        .filter((key) => key !== '$schema')
        .sort(),
      Object.keys(Object.assign({}, ...places.map(([other]) => (other.kind === part.kind ? other : {})))).sort(),
    );
    const changed = Object.keys(part).flatMap((key) =>
      [undefined, null, 'text', -1.5, {}].map((value) => ({ ...part, [key]: value })),
    );
    for (const scenario of [part, { ...part, unknown: 1 }, ...changed].map((variant) =>
      JSON.parse(JSON.stringify(place(variant))),
    )) {
      const message = await refusal(scenario);
      // A schema cannot read a formula.
      if (!message?.includes('column'))
        assert.equal(valid(scenario), message === undefined, `${JSON.stringify(scenario)} ${message}`);
    }
  }
  for (const key of ['update', 'fitness'])
    assert.deepEqual(choices(await refusal({ ...whole, [key]: '?' })), schema.properties[key].enum);
  for (const [key, examples] of [
    ['game', games],
    ['population', populations],
  ]) {
    assert.deepEqual(
      choices(await refusal({ ...whole, [key]: { kind: '?' } })).sort(),
      [...new Set(examples.map(({ kind }) => kind))].sort(),
    );
  }
  for (const name of ['labor', 'village', 'loners']) assert.ok(valid(JSON.parse(read(`examples/${name}.json`))));
});

test('one solve serves every game, tells its progress, and can be cancelled', async () => {
  const population = { kind: 'layers', size: 1200, layers: [{ family: 'small-world', degree: 4 }] };
  const scenario = { population, game: { kind: 'donation', benefit: 4, cost: 1 } };
  const watched = async (scenario, options) => {
    const fractions = [];
    const found = await api.solve(scenario, { ...options, onProgress: ({ fraction }) => fractions.push(fraction) });
    return { found, fractions };
  };
  const first = await watched(scenario);
  assert.deepEqual(first.found, JSON.parse(command(['solve'], scenario)));
  assert.ok(first.fractions.some((fraction) => fraction > 0 && fraction < 1));
  assert.deepEqual(
    first.fractions,
    first.fractions.toSorted((x, y) => x - y),
  );

  const other = { population, game: { kind: 'public-goods', benefit: 3, cost: 1 } };
  assert.deepEqual(await watched(other), { found: JSON.parse(command(['solve'], other)), fractions: [1] });

  const stop = new AbortController();
  const large = { ...scenario, population: { kind: 'ring', size: 3000 } };
  await assert.rejects(api.solve(large, { signal: stop.signal, onProgress: () => stop.abort() }), {
    name: 'AbortError',
  });
  await assert.rejects(api.solve({ ...large, population: { kind: 'ring', size: 5001 } }), /limit of 5,000/);
});

test('results tell what reading set aside, and each kind of file has its limit', async () => {
  const text = 'from,to,type,weight\na,b,kin,2\nb,c,kin,3\na,a,self,1\np,q,kin,1\n';
  const { population } = await api.readNetwork(text, { component: 'largest' });
  assert.deepEqual(population.types, ['kin']);
  const { warnings } = await api.exact({ population, game: LABOR.game });
  for (const loss of [/Weights are not used/, /2 nodes outside/, /the type "self"/])
    assert.match(warnings.join(), loss);

  const padded = `<graphml><graph><edge source="a" target="b"/>${' '.repeat(51e6)}</graph></graphml>`;
  assert.equal((await api.readNetwork(padded)).pairs, 1);
  await assert.rejects(api.readNetwork(new Uint8Array(200_000_001)), /limit of 200 MB/);
  await assert.rejects(api.readPayoffs(new Uint8Array(50_000_001)), /limit of 50 MB/);
});
