// Finds or installs what the build needs, and returns the environment for wasm commands.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const WASM = 'wasm32-unknown-unknown';
const TRUNK_VERSION = '0.21.14';
const tools = join(root, '.tools');

/**
 * Runs a command in the project's root, and exits if it fails.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env = process.env) {
  console.error(`\n$ ${command} ${args.join(' ')}`);
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: 'inherit', shell });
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
  const result = spawnSync(command, args, { cwd: root, env, encoding: 'utf8' });
  return result.status === 0 ? result.stdout.trim() : '';
}

/** The first of these programs on PATH. @param {string[]} names @returns {string | undefined} */
function which(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Installs Debian packages as root; tells anyone else what to run. @param {string[]} packages @param {string} need */
function installSystem(packages, need) {
  if (process.getuid?.() !== 0 || !which('apt-get')) {
    fail(`${need}\nOn Debian: sudo apt-get install ${packages.join(' ')}`);
  }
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

/** Installs what is missing. @returns {NodeJS.ProcessEnv} the environment for Trunk and for cargo on wasm */
export function setUp() {
  const compiler = wasmCompiler();
  installNodeModules();
  const path = [join(tools, 'bin'), join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  // Unoptimised tools install in a seventh of the time, and run fast enough.
  const env = { ...process.env, PATH: path, CARGO_PROFILE_DEV_DEBUG: '0' };
  const install = ['install', '--debug', '--force', '--root', tools];
  if (!output('trunk', ['--version'], env).endsWith(TRUNK_VERSION)) {
    run('cargo', [...install, '--locked', '--no-default-features', 'trunk', '--version', TRUNK_VERSION], env);
  }
  const bindgen = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(readFileSync(join(root, 'Cargo.lock'), 'utf8'))[1];
  if (!output('wasm-bindgen', ['--version'], env).endsWith(bindgen)) {
    run('cargo', [...install, 'wasm-bindgen-cli', '--version', bindgen], env);
  }
  return { ...process.env, ...compiler, PATH: compiler.PATH ? compiler.PATH + delimiter + path : path };
}

/** Finds or installs Chromium and its driver. @returns {{ CHROMIUM: string, CHROMEDRIVER: string }} */
export function setUpBrowser() {
  const find = () => ({
    CHROMIUM: process.env.CHROMIUM ?? which('chromium', 'google-chrome', 'chromium-browser'),
    CHROMEDRIVER: process.env.CHROMEDRIVER ?? which('chromedriver'),
  });
  if (Object.values(find()).includes(undefined)) {
    const need = 'The tests need Chromium and ChromeDriver: on PATH, or named by CHROMIUM and CHROMEDRIVER.';
    installSystem(['chromium', 'chromium-driver', 'fonts-liberation', 'fonts-dejavu-core'], need);
  }
  return find();
}
