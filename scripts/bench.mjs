// `npm run bench`: prints every ratio of docs/performance.md from one run.
// Name sections to run only those: theory, scaling, fixation, joint, drift, weights, drawing, reading, ancestry, abundance, solve,
// evolve, browser. `solve` needs Python with SciPy. `coverage` runs only when named.
import { run, setUp } from './toolchain.mjs';

const asked = process.argv.slice(2);
const wanted = (/** @type {string} */ name) => asked.length === 0 || asked.includes(name);
const native = [
  'theory',
  'scaling',
  'fixation',
  'joint',
  'drift',
  'weights',
  'drawing',
  'reading',
  'ancestry',
  'abundance',
  'solve',
].filter(wanted);

// A process's peak memory never falls, so each section has a process of its own.
for (const name of native) run('cargo', ['bench', '--quiet', '--bench', 'ratios', '--', name]);
if (wanted('evolve')) run('cargo', ['bench', '--quiet', '--bench', 'long_runs']);
if (asked.includes('coverage')) run('cargo', ['bench', '--quiet', '--bench', 'coverage']);
const built = ['solve', 'browser'].filter(wanted);
if (built.length > 0) {
  run('trunk', ['build'], setUp());
  run('cargo', ['build', '--quiet', '--release']);
}
for (const name of built) run('node', [`benches/${name}.mjs`]);
