// The release command and the built wasm give the same digits. They are compiled with different optimisers' settings,
// so this catches a miscompilation of either. They also give the digits that were released.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as api from 'edgegames';
import { inPython } from '../../scripts/toolchain.mjs';
import { Digits } from './digits.mjs';
import { ANALYSES, ANALYSES_OF_THREE, games, GAMES_OF_THREE, POPULATIONS, RULES, STRATEGIES } from './models.mjs';
import { command, root } from './support.mjs';

const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const flag = (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The result, or the refusal as the command prints it. */
function fromCommand(analysis, scenario, options = {}) {
  const flags = Object.entries(options).flatMap(([name, value]) => [flag(name), ...(value === true ? [] : [value])]);
  try {
    return JSON.parse(command([analysis, ...flags], scenario));
  } catch (failure) {
    return failure.stderr.trim();
  }
}

const fromWasm = (analysis, scenario, options) =>
  api[camel(analysis)](scenario, options).catch((error) => `error: ${error.message}`);

const IN_PYTHON = `
import json, sys, warnings, edgegames
warnings.simplefilter("ignore")
analysis, scenarios, options = json.load(sys.stdin)
def result(scenario):
    try:
        return getattr(edgegames, analysis.replace("-", "_"))(scenario, **options).to_dict()
    except ValueError as error:
        return f"error: {error}"
json.dump(list(map(result, scenarios)), sys.stdout)`;

/** The result for each scenario, or its refusal. */
function fromPython(analysis, scenarios, options = {}) {
  const input = JSON.stringify([analysis, scenarios, options]);
  return JSON.parse(execFileSync(inPython('python'), ['-X', 'utf8', '-c', IN_PYTHON], { input, maxBuffer: 1e9 }));
}

/** Every game on every population. The rules take turns, so that each meets every game and every population. */
const everywhere = (gamesFor, more) =>
  POPULATIONS.flatMap(({ population, degrees }, i) =>
    gamesFor(degrees).map((game, j) => ({
      population,
      game,
      update: RULES[(i + j) % RULES.length],
      fitness: (i + (j >> 2)) % 2 ? 'exponential' : 'linear',
      selection: 0.02,
      ...more,
    })),
  );
const SCENARIOS = everywhere(games);
const OF_THREE = everywhere(() => GAMES_OF_THREE, { strategies: STRATEGIES });

const LINEAR = ['public-goods', 'donation', 'snowdrift', 'matrix', 'per-type'];

const JOBS = [
  ...ANALYSES.map((job) => [SCENARIOS, '', ...job]),
  ...ANALYSES_OF_THREE.map((job) => [OF_THREE, ' of three strategies', ...job]),
];

for (const [cases, suffix, analysis, options, additions] of JOBS) {
  const job = `${analysis} ${JSON.stringify({ ...options, ...additions })}${suffix}`;
  test(`${job} has the same digits in the command, in wasm and in Python`, async () => {
    const answered = new Set();
    const released = new Digits(job);
    const scenarios = cases.map((plain) => ({ ...plain, ...additions }));
    const python = fromPython(analysis, scenarios, options);
    for (const [i, scenario] of scenarios.entries()) {
      const [wasm, native] = await Promise.all([
        fromWasm(analysis, scenario, options),
        fromCommand(analysis, scenario, options),
      ]);
      assert.deepEqual(native, wasm, JSON.stringify(scenario));
      assert.deepEqual(python[i], native, JSON.stringify(scenario));
      if (typeof native === 'string') continue;
      answered.add(scenario.game.kind).add(scenario.update);
      released.check(scenario, native);
    }
    released.finish();
    const games = analysis === 'solve' ? LINEAR : cases.map(({ game }) => game.kind);
    const refused = [...games, ...RULES].filter((kind) => !answered.has(kind));
    assert.deepEqual(refused, [], 'equal refusals show nothing');
  });
}

test('shared runs have the same digits in the command and in wasm', async () => {
  const [selections, options] = [[0.001, 0.02, 0.04], { runs: 200, seed: 9, joint: true }];
  const released = new Digits('sweep fixation --joint');
  const shared = new Set();
  for (const scenario of SCENARIOS.filter((_, i) => i % 3 === 0)) {
    const wasm = await api.sweep('fixation', scenario, { selection: selections }, options).catch(() => undefined);
    if (!wasm) continue;
    const line = ['sweep', 'fixation', '--vary', `selection=${selections}`, '--runs', 200, '--seed', 9, '--joint'];
    assert.deepEqual(JSON.parse(command(line, scenario)), wasm, JSON.stringify(scenario));
    if (wasm.points[0].shared) shared.add(scenario.game.kind).add(scenario.update).add(scenario.population.kind);
    released.check(scenario, wasm);
  }
  released.finish();
  const kinds = [...RULES, ...SCENARIOS.flatMap(({ population, game }) => [population.kind, game.kind])];
  assert.deepEqual(
    kinds.filter((kind) => !shared.has(kind)),
    [],
  );
});

const STRONG = [
  { update: 'fermi', selection: 3 },
  { update: 'best-neighbour' },
  { update: 'best-neighbour', synchronous: true },
];

test('sweeps of long runs have the same digits in the command and in wasm', async () => {
  const [selections, options] = [[0.5, 1, 2, 40], { runs: 12, seed: 9, steps: 6 }];
  const released = new Digits('sweep evolve');
  let shared = 0;
  for (const [i, plain] of SCENARIOS.entries()) {
    const scenario = { ...plain, ...STRONG[i % 2 ? 0 : (i / 2) % 3] };
    const wasm = await api.sweep('evolve', scenario, { selection: selections }, options);
    const line = ['sweep', 'evolve', '--vary', `selection=${selections}`, '--runs', 12, '--seed', 9, '--steps', 6];
    assert.deepEqual(JSON.parse(command(line, scenario)), wasm, JSON.stringify(scenario));
    shared += wasm.points[0].shared;
    released.check(scenario, wasm);
  }
  released.finish();
  assert.ok(shared >= 5, `${shared} sweeps shared their runs`);
});

test('the comparison leaves out no kind that the schema has, and no analysis', () => {
  const listed = new Set(
    [...SCENARIOS, ...OF_THREE].flatMap(({ population, game, update }) => [population.kind, game.kind, update]),
  );
  STRONG.forEach(({ update }) => listed.add(update));
  const missing = [];
  JSON.parse(readFileSync(`${root}/docs/scenario.schema.json`, 'utf8'), (key, value) => {
    const names = ['kind', 'update'].includes(key) ? (value.enum ?? [value.const]) : [];
    missing.push(...names.filter((name) => name && !listed.has(name)));
    return value;
  });
  assert.deepEqual(missing, []);
  const analyses = Object.keys(api).filter((name) => /^[a-z]/.test(name) && !/^(read|sweep)/.test(name));
  assert.deepEqual(new Set(analyses), new Set(JOBS.map(([, , name]) => camel(name))));
});
