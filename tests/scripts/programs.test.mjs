// Finding and starting programs, on simulated systems and on this one.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { invocation, locate, onPath } from '../../scripts/programs.mjs';
import { root, run, withColourForTrunk } from '../../scripts/toolchain.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'edgegames with spaces '));
after(() => rmSync(scratch, { recursive: true }));

const system = (platform, env, files) => ({ platform, env, isFile: (path) => files.includes(path) });
const PROJECT = 'C:\\My work\\edgegames';
const windows = system(
  'win32',
  {
    // A copy of the environment keeps the system's spelling beside ours.
    Path: 'C:\\Windows',
    PATH: `${PROJECT}\\.tools\\bin;${PROJECT}\\node_modules\\.bin;;"C:\\Web drivers"`,
    PATHEXT: '.COM;.EXE;.BAT;.CMD',
    ProgramFiles: 'C:\\Program Files',
    LOCALAPPDATA: 'C:\\Local',
  },
  [
    `${PROJECT}\\.tools\\bin\\trunk.exe`,
    `${PROJECT}\\node_modules\\.bin\\tsc`,
    `${PROJECT}\\node_modules\\.bin\\tsc.cmd`,
    'C:\\Web drivers\\chromedriver.exe',
    'C:\\Local\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    'C:\\Program Files\\Git\\bin\\sh.exe',
  ],
);

test('on Windows, programs are found by PATHEXT and in the folders of applications', () => {
  assert.equal(onPath('tsc', windows), `${PROJECT}\\node_modules\\.bin\\tsc.cmd`);
  assert.equal(onPath('apt-get', windows), undefined);
  assert.equal(onPath('git', system('win32', { Path: 'D:\\bin' }, ['D:\\bin\\git.exe'])), 'D:\\bin\\git.exe');
  assert.equal(locate('CHROMEDRIVER', windows), 'C:\\Web drivers\\chromedriver.exe');
  assert.equal(locate('CHROMIUM', windows), 'C:\\Local\\Google\\Chrome\\Application\\chrome.exe');
  assert.equal(locate('FIREFOX', windows), 'C:\\Program Files\\Mozilla Firefox\\firefox.exe');
  assert.equal(locate('SH', windows), 'C:\\Program Files\\Git\\bin\\sh.exe');
});

test('on Windows, only a batch file goes through the shell, with each word in quotes', () => {
  assert.deepEqual(invocation('trunk', ['--dist', 'a b'], windows), {
    file: `${PROJECT}\\.tools\\bin\\trunk.exe`,
    args: ['--dist', 'a b'],
    shell: false,
  });
  assert.deepEqual(invocation('tsc', ['-p', 'a & b'], windows), {
    file: `"${PROJECT}\\node_modules\\.bin\\tsc.cmd" "-p" "a & b"`,
    args: [],
    shell: true,
  });
  const node = 'C:\\Program Files\\nodejs\\node.exe';
  assert.deepEqual(invocation(node, [], windows), { file: node, args: [], shell: false });
});

test('on macOS, browsers are found among the applications, unless a variable names one', () => {
  const chrome = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
  const firefox = '/Users/me/Applications/Firefox.app/Contents/MacOS/firefox';
  const env = { HOME: '/Users/me', PATH: '/usr/bin:/opt/homebrew/bin' };
  const files = [chrome, firefox, '/opt/homebrew/bin/firefox', '/opt/homebrew/bin/chromedriver'];
  assert.deepEqual(
    ['CHROMIUM', 'FIREFOX', 'CHROMEDRIVER', 'SH'].map((program) => locate(program, system('darwin', env, files))),
    [chrome, firefox, '/opt/homebrew/bin/chromedriver', undefined],
  );
  assert.equal(locate('CHROMIUM', system('darwin', { ...env, CHROMIUM: '/mine' }, files)), '/mine');
  assert.equal(locate('CHROMIUM', system('linux', env, files)), undefined);
});

test('on this system, a command in a folder with spaces gets its arguments whole', () => {
  const [script, heard] = [join(scratch, 'note.cjs'), join(scratch, 'heard words.json')];
  writeFileSync(script, "require('fs').writeFileSync(process.argv[2], JSON.stringify(process.argv.slice(3)));");
  writeFileSync(join(scratch, 'note.cmd'), `@"${process.execPath}" "${script}" %*\r\n`);
  writeFileSync(join(scratch, 'note'), `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`, { mode: 0o755 });
  run('note', [heard, 'a b', 'c&d'], { ...process.env, PATH: scratch + delimiter + process.env.PATH });
  assert.deepEqual(JSON.parse(readFileSync(heard)), ['a b', 'c&d']);
});

test('each step asks only for the programs that it uses', () => {
  const folder = join(scratch, 'steps');
  mkdirSync(join(folder, 'tests/browser'), { recursive: true });
  cpSync(join(root, 'scripts/test.mjs'), join(folder, 'test.mjs'));
  const toolchain = `export const root = ${JSON.stringify(folder)}, WASM = '', run = () => {}, setUp = () => ({});
    export const setUpProgram = (program) => console.log(program);
    export const inPython = (name) => name + '-is-missing', setUpPython = () => console.log('PYTHON');`;
  writeFileSync(join(folder, 'toolchain.mjs'), toolchain);
  const asked = (...steps) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, 'test.mjs'), ...steps]);
    assert.equal(status, 0, String(stderr));
    return String(stdout).match(/\w+/g) ?? [];
  };
  assert.deepEqual(asked('build', 'native'), []);
  assert.deepEqual(asked('lint'), ['PYTHON']);
  assert.deepEqual(asked('wasm'), ['CHROMIUM', 'CHROMEDRIVER']);
  assert.deepEqual(asked('browser'), ['PYTHON', 'CHROMIUM', 'FIREFOX', 'SH']);
});

test("a checkout with Windows' settings keeps its line endings", () => {
  const folder = join(scratch, 'checkout');
  mkdirSync(folder);
  cpSync(join(root, '.gitattributes'), join(folder, '.gitattributes'));
  writeFileSync(join(folder, 'snapshot.svg'), 'a\nb\n');
  const git = (...args) => assert.equal(spawnSync('git', args, { cwd: folder }).status, 0);
  git('init');
  git('add', '.');
  rmSync(join(folder, 'snapshot.svg'));
  git('-c', 'core.autocrlf=true', 'checkout-index', 'snapshot.svg');
  assert.equal(readFileSync(join(folder, 'snapshot.svg'), 'utf8'), 'a\nb\n');
});

test('NO_COLOR reaches Trunk in a form that it accepts', () => {
  for (const NO_COLOR of ['1', 'yes', 'true'])
    assert.deepEqual(withColourForTrunk({ NO_COLOR, HOME: '/h' }), { NO_COLOR: 'true', HOME: '/h' });
  for (const env of [{ NO_COLOR: '' }, {}]) assert.deepEqual(withColourForTrunk(env), {});
});
