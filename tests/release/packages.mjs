// Installs the committed project outside the checkout in every way that the docs offer, and uses each copy.
// It builds from source several times, so it is not part of `npm test`. Name steps to run only those.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setUpPython } from '../../scripts/toolchain.mjs';
import { close, LABOR, launch, open, root, serve } from '../browser/support.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'edgegames-release-'));
const repository = pathToFileURL(root).href.replace(/\/$/, '');
const sh = (cwd, line, env) =>
  execFileSync('sh', ['-ec', line], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
const assertRho = ({ rhoA }) => assert.ok(Math.abs(rhoA.mean - 0.01214) < 1e-4);

const RING = { population: { kind: 'ring', size: 8 }, game: { kind: 'donation', benefit: 4, cost: 1 }, mutation: 0.1 };
/** Each analysis of a given network, with its options. */
const ON_RING = {
  exact: {},
  solve: {},
  measure: { runs: 2000, seed: 1, method: 'ancestry' },
  abundance: { runs: 40, seed: 1 },
  'fixation-time': { runs: 5000, seed: 1 },
};

function assertRingAgrees([exact, solve, measure, abundance, times]) {
  const agrees = ({ mean, se }, truth) => assert.ok(Math.abs(mean - truth) < 4 * se, `${mean} against ${truth}`);
  agrees(measure.difference, solve.difference);
  agrees(abundance.shareA, exact.shareA);
  agrees(times.timeA, exact.timeA);
  assert.ok(Math.abs((0.01 * solve.shareSlope) / (exact.shareA - 0.5) - 1) < 0.1);
}

async function useNpm(source) {
  const project = mkdtempSync(join(scratch, 'project-'));
  const call = ([name, options]) => `api.${name.replace('-t', 'T')}(ring, ${JSON.stringify(options)})`;
  const files = {
    'package.json': '{ "type": "module", "private": true }',
    'use.ts': `import { fixation, readNetwork, theory, type Scenario } from 'edgegames';
      const scenario: Scenario = ${JSON.stringify(LABOR)};
      const { nodes } = await readNetwork('a,b\\nb,c');
      console.log(JSON.stringify([await theory(scenario), await fixation(scenario, { runs: 10000, seed: 1 }), nodes]));`,
    'ring.ts': `import * as api from 'edgegames';
      const ring: api.Scenario = ${JSON.stringify(RING)};
      console.log(JSON.stringify(await Promise.all([${Object.entries(ON_RING).map(call)}])));`,
    'index.html': `<edge-games-figure preset="fig2a" runs="200"></edge-games-figure>
      <script type="module">import { readNetwork } from 'edgegames'; window.readNetwork = readNetwork;</script>`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  sh(
    project,
    `npm install --allow-git=root "${source}" vite typescript && npx tsc --strict --module nodenext --target es2022 use.ts ring.ts && npx vite build`,
  );
  const [theory, fixation, nodes] = JSON.parse(sh(project, 'node use.js'));
  assert.equal(theory.criticalRatio.toFixed(4), '2.6548');
  assertRho(fixation);
  assert.equal(nodes, 3);
  assertRingAgrees(JSON.parse(sh(project, 'node ring.js')));

  const { createServer } = await import(pathToFileURL(join(project, 'node_modules/vite/dist/node/index.js')));
  const development = await (await createServer({ root: project, server: { host: '127.0.0.1' } })).listen();
  const [built, browser] = [await serve({ folder: join(project, 'dist'), prefix: '/' }), await launch()];
  for (const url of [built.url, development.resolvedUrls.local[0]]) {
    const page = await open(browser, url);
    await page.locator('edge-games-figure[data-state=done]').waitFor();
    const hasReaders = () => performance.getEntriesByType('resource').some(({ name }) => /readers.*\.wasm/.test(name));
    assert.equal(await page.evaluate(hasReaders), false);
    assert.equal(await page.evaluate(async () => (await window.readNetwork('a,b\nb,c')).nodes), 3);
    assert.equal(await page.evaluate(hasReaders), true);
    page.troubles = page.troubles.filter((trouble) => !trouble.includes('404'));
    await close(page);
  }
  await Promise.all([browser.close(), development.close()]);
}

function useCargo(source) {
  const home = mkdtempSync(join(scratch, 'cargo-'));
  sh(home, `cargo install --quiet --root . ${source}`, { CARGO_TARGET_DIR: join(scratch, 'target') });
  assert.deepEqual(readdirSync(join(home, 'bin')), ['edgegames']);
  writeFileSync(join(home, 's.json'), JSON.stringify(LABOR));
  assertRho(JSON.parse(sh(home, 'bin/edgegames fixation s.json --runs 10000 --seed 1')));
  // An optimiser once dropped this table's only payoff.
  const game = {
    kind: 'table',
    a: [
      [0, 0, 0],
      [1, 0, 0],
    ],
    b: [
      [0, 0, 0],
      [0, 0, 0],
    ],
  };
  const population = { kind: 'random-regular', size: 300, degrees: [1, 2] };
  writeFileSync(join(home, 'table.json'), JSON.stringify({ population, game, selection: 0.001 }));
  assert.equal(JSON.parse(sh(home, 'bin/edgegames theory table.json')).difference, 7.175925925925925e-5);
  writeFileSync(join(home, 'ring.json'), JSON.stringify(RING));
  const flags = (options) =>
    Object.entries(options)
      .map(([name, value]) => `--${name} ${value}`)
      .join(' ');
  const run = ([name, options]) => JSON.parse(sh(home, `bin/edgegames ${name} ring.json ${flags(options)}`));
  assertRingAgrees(Object.entries(ON_RING).map(run));
  assert.match(sh(home, 'bin/edgegames figure fig2a'), /^<svg.*<circle/s);
}

/** Installs the package in a new environment, and runs a job with it and with its command. */
function usePip(source) {
  const folder = mkdtempSync(join(scratch, 'pip-'));
  writeFileSync(join(folder, 'labor.json'), JSON.stringify(LABOR));
  sh(folder, `python3 -m venv env && env/bin/pip install --quiet "${source}"`, {
    CARGO_TARGET_DIR: join(scratch, 'target'),
  });
  const call =
    'import edgegames, json; print(json.dumps(edgegames.fixation("labor.json", runs=10000, seed=1).to_dict()))';
  const found = JSON.parse(sh(folder, `env/bin/python -c '${call}'`));
  assertRho(found);
  assert.deepEqual(JSON.parse(sh(folder, 'env/bin/edgegames fixation labor.json --runs 10000 --seed 1')), found);
  sh(folder, 'test -f env/lib/*/site-packages/edgegames/py.typed');
}

/** The one file that maturin writes. */
function fromMaturin(task) {
  const folder = mkdtempSync(join(scratch, 'maturin-'));
  sh(root, `maturin ${task} --out "${folder}"`, setUpPython());
  return join(folder, readdirSync(folder)[0]);
}

const steps = {
  'pip-wheel': () => usePip(fromMaturin('build --release')),
  'pip-sdist': () => usePip(fromMaturin('sdist')),
  'pip-git': () => usePip(`git+${repository}`),
  'npm-pack'() {
    sh(root, `npm pack --pack-destination "${scratch}"`);
    return useNpm(
      join(
        scratch,
        readdirSync(scratch).find((name) => name.endsWith('.tgz')),
      ),
    );
  },
  'npm-git': () => useNpm(`git+${repository}`),
  'cargo-package'() {
    const folder = mkdtempSync(join(scratch, 'crate-'));
    sh(root, `cargo package --quiet --no-verify --target-dir "${folder}"`);
    sh(folder, 'mkdir source && tar xf package/*.crate -C source --strip-components 1');
    useCargo(`--path "${join(folder, 'source')}"`);
  },
  'cargo-git': () => useCargo(`--git ${repository} edgegames`),
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps)) {
  await steps[name]();
  console.log(`${name}: works`);
}
rmSync(scratch, { recursive: true });
