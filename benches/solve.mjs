// `solve` in the command and in wasm, against SciPy. docs/performance.md gives the method.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import * as api from 'edgegames';
import { command, root } from '../tests/browser/support.mjs';

const drawn = (family) => ({ kind: 'layers', size: 2000, layers: [{ family, degree: 4 }] });
const NETWORKS = {
  'scale-free': drawn('scale-free'),
  'small world': drawn('small-world'),
  lattice: { kind: 'lattice', width: 44, height: 45 },
};
const game = { kind: 'donation', benefit: 4, cost: 1, total: 'mean' };

async function timed(work) {
  const start = performance.now();
  const { criticalRatio } = await work();
  return { ratio: criticalRatio, seconds: (performance.now() - start) / 1000 };
}

function scipy(scenario) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const input = command(['edges'], scenario);
  return JSON.parse(execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'benches/baseline.py')], { input, env }));
}

function row(name, found, target, met) {
  console.log(`${name.padEnd(62)} ${found.padStart(26)}   ${target.padEnd(14)} ${met ? 'met' : 'MISSED'}`);
}

// This starts a worker, and lets the engine compile the hot loops.
await api.solve({ population: { kind: 'lattice', width: 20 }, game });
for (const [name, population] of Object.entries(NETWORKS)) {
  const scenario = { population, game };
  const baseline = scipy(scenario);
  const native = (threads) => timed(() => JSON.parse(command(['solve', '--threads', threads], scenario)));
  const builds = {
    'one thread': await native(1),
    'two threads': await native(2),
    wasm: await timed(() => api.solve(scenario)),
  };
  for (const [build, { ratio, seconds }] of Object.entries(builds)) {
    const [speed, miss] = [baseline.seconds / seconds, Math.abs(ratio / baseline.ratio - 1)];
    const found = `${speed.toFixed(1)}× (${seconds.toFixed(2)} s), ${miss.toExponential(0)}`;
    row(`solve over SciPy, ${name}, ${build}`, found, '≥ 6×, to 1e-9', speed >= 6 && miss <= 1e-9);
  }
}
