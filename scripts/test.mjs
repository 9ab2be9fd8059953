// `npm test`: every check. Name steps to run only those, as in `npm test -- native browser`.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, setUp, setUpBrowser, WASM } from './toolchain.mjs';

const wasm = { ...setUp(), ...setUpBrowser() };
const forWasm = ['--target', WASM, '--no-default-features', '--features', 'web'];
const warningsDenied = ['--', '-D', 'warnings'];

function wasmTests() {
  const args = ['--headless', '--disable-background-networking', '--disable-quic', '--disable-component-update'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const capabilities = join(root, 'target/webdriver.json');
  writeFileSync(capabilities, JSON.stringify({ 'goog:chromeOptions': { binary: wasm.CHROMIUM, args } }));
  run('cargo', ['test', '--lib', ...forWasm], {
    ...wasm,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: 'wasm-bindgen-test-runner',
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: '120',
  });
}

/** @type {Record<string, () => void>} */
const steps = {
  build: () => run('trunk', ['build'], wasm),
  lint() {
    run('cargo', ['fmt', '--check']);
    run('cargo', ['clippy', '--all-targets', ...warningsDenied]);
    run('cargo', ['clippy', '--lib', '--bins', '--tests', ...forWasm, ...warningsDenied], wasm);
    run('prettier', ['--check', '--log-level', 'warn', '.'], wasm);
    run('eslint', ['--max-warnings', '0'], wasm);
    run('tsc', ['--strict'], wasm);
  },
  // The profile that `cargo install` builds: an optimiser can break what the dev profile gets right.
  native: () => run('cargo', ['test', '--release']),
  wasm: wasmTests,
  browser() {
    if (!process.env.EDGEGAMES) run('cargo', ['build', '--release']);
    const files = readdirSync(join(root, 'tests/browser')).filter((name) => name.endsWith('.test.mjs'));
    run(
      'node',
      ['--test', '--test-reporter=spec', '--test-concurrency=1', ...files.map((name) => `tests/browser/${name}`)],
      wasm,
    );
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(steps, name));
if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(', ')}.`);
for (const [name, step] of Object.entries(steps)) if (asked.length === 0 || asked.includes(name)) step();
