// `npm test`: every check. Name steps to run only those, as in `npm test -- native browser`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPython, root, run, setUp, setUpProgram, setUpPython, WASM } from './toolchain.mjs';

const wasm = setUp();
const forWasm = ['--target', WASM, '--no-default-features', '--features', 'web'];
const warningsDenied = ['--', '-D', 'warnings'];

function wasmTests() {
  const args = ['--headless', '--disable-background-networking', '--disable-quic', '--disable-component-update'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const capabilities = join(root, 'target/webdriver.json');
  mkdirSync(join(root, 'target'), { recursive: true });
  writeFileSync(capabilities, JSON.stringify({ 'goog:chromeOptions': { binary: setUpProgram('CHROMIUM'), args } }));
  run('cargo', ['test', '--lib', ...forWasm], {
    ...wasm,
    CHROMEDRIVER: setUpProgram('CHROMEDRIVER'),
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: 'wasm-bindgen-test-runner',
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: '120',
  });
}

/** @param {string} folder */
function nodeTests(folder) {
  const names = readdirSync(join(root, folder)).filter((name) => name.endsWith('.test.mjs'));
  const files = names.map((name) => `${folder}/${name}`);
  run(process.execPath, ['--test', '--test-reporter=spec', '--test-concurrency=2', ...files], wasm);
}

/** @type {Record<string, () => void>} */
const steps = {
  build: () => run('trunk', ['build'], wasm),
  lint() {
    const python = setUpPython();
    run('cargo', ['fmt', '--check']);
    run('cargo', ['clippy', '--all-targets', '--features', 'python', ...warningsDenied], python);
    run('cargo', ['clippy', '--lib', '--bins', '--tests', ...forWasm, ...warningsDenied], wasm);
    run('prettier', ['--check', '--log-level', 'warn', '.'], wasm);
    run('eslint', ['--max-warnings', '0'], wasm);
    run('tsc', ['--strict'], wasm);
    run('ruff', ['format', '--check'], python);
    run('ruff', ['check'], python);
    run('mypy', ['--strict'], python);
  },
  scripts: () => nodeTests('tests/scripts'),
  // The profile that `cargo install` builds: an optimiser can break what the dev profile gets right.
  native: () => run('cargo', ['test', '--release']),
  wasm: wasmTests,
  // The wheel that users get, not a development build.
  python() {
    const python = setUpPython();
    run(
      'python',
      ['-m', 'pip', 'install', '--quiet', '--no-build-isolation', '--no-deps', '--force-reinstall', '.'],
      python,
    );
    run('pytest', ['--quiet'], python);
  },
  browser() {
    if (spawnSync(inPython('python'), ['-c', 'import edgegames']).status !== 0) steps.python();
    if (!process.env.EDGEGAMES) run('cargo', ['build', '--release']);
    for (const program of ['CHROMIUM', 'FIREFOX', 'SH']) setUpProgram(program);
    nodeTests('tests/browser');
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(steps, name));
if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(', ')}.`);
for (const [name, step] of Object.entries(steps)) if (asked.length === 0 || asked.includes(name)) step();
