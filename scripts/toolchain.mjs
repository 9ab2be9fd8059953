// Finds or installs what the build needs, and returns the environment for wasm commands.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invocation, locate, onPath, thisSystem } from './programs.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const WASM = 'wasm32-unknown-unknown';
const TRUNK_VERSION = '0.21.14';
const tools = join(root, '.tools');

/** @param {string} command @param {string[]} args @param {import('node:child_process').SpawnSyncOptions} options */
function spawn(command, args, options) {
  const start = invocation(command, args, thisSystem(options.env));
  return spawnSync(start.file, start.args, { ...options, cwd: root, shell: start.shell });
}

/**
 * Runs a command in the project's root, and exits if it fails.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env = process.env) {
  console.error(`\n$ ${command} ${args.join(' ')}`);
  const { status, error } = spawn(command, args, { env, stdio: 'inherit' });
  if (status !== 0) fail(`${command} failed${error ? `: ${error.message}` : ''}`);
}

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * A command's output, or an empty string if it fails.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env] @returns {string}
 */
function output(command, args, env = process.env) {
  const result = spawn(command, args, { env, encoding: 'utf8' });
  return result.status === 0 ? result.stdout.trim() : '';
}

/** Installs Debian packages as root; tells anyone else what to run. @param {string[]} packages @param {string} need */
function installSystem(packages, need) {
  if (!onPath('apt-get', thisSystem())) fail(need);
  if (process.getuid?.() !== 0) fail(`${need}\nOn Debian: sudo apt-get install ${packages.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update'], env);
  run('apt-get', ['install', '-y', '--no-install-recommends', ...packages], env);
}

/**
 * Gets a compiler for wasm. Where rustup cannot fetch the target, Debian's Rust builds the standard library from source.
 * @returns {NodeJS.ProcessEnv}
 */
function wasmCompiler() {
  const sysroot = output('rustc', ['--print', 'sysroot']);
  if (!sysroot) fail('Rust is missing. Install it with rustup, then run this again.');
  const hasTarget = () => existsSync(join(sysroot, 'lib/rustlib', WASM));
  const hasFallback = () =>
    existsSync('/usr/bin/cargo-clippy') &&
    existsSync(join(output('/usr/bin/rustc', ['--print', 'sysroot']), 'lib/rustlib/src/rust/library'));
  if (!hasTarget() && !hasFallback()) output('rustup', ['target', 'add', WASM]);
  if (hasTarget()) return {};
  if (!hasFallback()) {
    const packages = ['rustc-web', 'cargo-web', 'rust-web-src', 'rust-web-clippy'];
    installSystem(packages, `The wasm target is missing, and "rustup target add ${WASM}" failed.`);
  }
  const host = output('rustc', ['--print', 'host-tuple']);
  return {
    // Only Debian's Rust programs go first on PATH: all of /usr/bin would also shadow the user's Node.
    PATH: join(root, 'scripts/debian-rust'),
    RUSTC: '/usr/bin/rustc',
    RUSTC_BOOTSTRAP: '1',
    CARGO_UNSTABLE_BUILD_STD: 'std,panic_abort',
    CARGO_TARGET_DIR: join(root, 'target/debian'),
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: join(sysroot, 'lib/rustlib', host, 'bin/rust-lld'),
  };
}

function installNodeModules() {
  const installed = join(root, 'node_modules/.package-lock.json');
  const lock = join(root, 'package-lock.json');
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(lock).mtimeMs) {
    run('npm', ['ci', '--ignore-scripts', '--include=dev']);
  }
}

/**
 * By convention, any NO_COLOR that is not empty turns colours off. Trunk accepts only "true" and "false".
 * @param {NodeJS.ProcessEnv} env @returns {NodeJS.ProcessEnv}
 */
export function withColourForTrunk({ NO_COLOR, ...env }) {
  return NO_COLOR ? { ...env, NO_COLOR: 'true' } : env;
}

/** Installs what is missing. @returns {NodeJS.ProcessEnv} the environment for Trunk and for cargo on wasm */
export function setUp() {
  const compiler = wasmCompiler();
  installNodeModules();
  const path = [join(tools, 'bin'), join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const inherited = withColourForTrunk(process.env);
  // Unoptimised tools install in a seventh of the time, and run fast enough.
  const env = { ...inherited, PATH: path, CARGO_PROFILE_DEV_DEBUG: '0' };
  const install = ['install', '--debug', '--force', '--root', tools];
  if (!output('trunk', ['--version'], env).endsWith(TRUNK_VERSION)) {
    run('cargo', [...install, '--locked', '--no-default-features', 'trunk', '--version', TRUNK_VERSION], env);
  }
  const bindgen = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(readFileSync(join(root, 'Cargo.lock'), 'utf8'))[1];
  if (!output('wasm-bindgen', ['--version'], env).endsWith(bindgen)) {
    run('cargo', [...install, 'wasm-bindgen-cli', '--version', bindgen], env);
  }
  return { ...inherited, ...compiler, PATH: compiler.PATH ? compiler.PATH + delimiter + path : path };
}

/** What each program of the tests is called, and its Debian packages. */
const FOR_TESTS = {
  CHROMIUM: { title: 'Chrome or Chromium', packages: ['chromium', 'fonts-liberation', 'fonts-dejavu-core'] },
  CHROMEDRIVER: { title: "the ChromeDriver of your Chrome's version", packages: ['chromium-driver'] },
  FIREFOX: { title: 'Firefox', packages: ['firefox-esr'] },
  PYTHON: { title: 'Python 3.11 or later', packages: ['python3', 'python3-venv'] },
  SH: { title: 'a POSIX shell, such as that of Git for Windows', packages: ['dash'] },
};

/** Finds or installs a program that a test needs. @param {keyof typeof FOR_TESTS} program @returns {string} its path */
export function setUpProgram(program) {
  const { title, packages } = FOR_TESTS[program];
  const need = `These tests need ${title}. Install it, and put it on PATH or name it in the variable ${program}.`;
  if (!locate(program, thisSystem())) installSystem(packages, need);
  return locate(program, thisSystem()) ?? fail(need);
}

/** A program in the virtual environment of the Python checks. @param {string} name @returns {string} */
export const inPython = (name) => join(tools, 'python', process.platform === 'win32' ? 'Scripts' : 'bin', name);

/** Makes that environment, and installs in it what the checks need. @returns {NodeJS.ProcessEnv} */
export function setUpPython() {
  const [folder, requirements] = [join(tools, 'python'), join(root, 'tests/python/requirements.txt')];
  const installed = join(folder, 'requirements.txt');
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== readFileSync(requirements, 'utf8')) {
    const python = setUpProgram('PYTHON');
    if (!output(python, ['-c', 'import ensurepip; print(1)'])) installSystem(['python3-venv'], 'Python lacks venv.');
    run(python, ['-m', 'venv', '--clear', folder]);
    run(inPython('python'), ['-m', 'pip', 'install', '--quiet', '--requirement', requirements]);
    copyFileSync(requirements, installed);
  }
  return { ...process.env, VIRTUAL_ENV: folder, PATH: inPython('') + delimiter + process.env.PATH };
}
