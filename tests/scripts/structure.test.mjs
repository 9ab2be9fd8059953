// The rules of docs/architecture.md on what may import what.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../../scripts/toolchain.mjs';
import { circles, rustImports, sources, typeScriptImports } from './imports.mjs';

const rust = sources(root, 'src', '.rs');
const typeScript = sources(root, 'www', '.ts');

/** From the bottom up. A part may import those in earlier rows, and no other part in its own row. */
const RUST_LAYERS = [
  ['words', 'pace', 'order'],
  ['error', 'warning'],
  ['model'],
  ['theory', 'text'],
  ['sim', 'files'],
  ['analysis'],
  ['job', 'input'],
  ['tasks'],
  ['sweep'],
  ['plot'],
  ['runner'],
  ['cli', 'web', 'codegen'],
  ['python'],
];
const PAGE_LAYERS = [['engine'], ['figure'], ['explorer']];

const partOf = (path) => path.split('/')[1].replace(/\.\w+$/, '');

function upwardImports(imports, layers) {
  const row = (path) => layers.findIndex((parts) => parts.includes(partOf(path)));
  const isUpward = (from, to) => row(from) >= 0 && partOf(from) !== partOf(to) && row(to) >= row(from);
  return [...imports].flatMap(([from, all]) => all.filter((to) => isUpward(from, to)).map((to) => `${from} → ${to}`));
}

test('no files import each other in a circle', () => {
  assert.deepEqual([...circles(rustImports(rust)), ...circles(typeScriptImports(typeScript))], []);
});

test('each layer imports only those below it', () => {
  assert.deepEqual(upwardImports(rustImports(rust), RUST_LAYERS), []);
  assert.deepEqual(upwardImports(typeScriptImports(typeScript), PAGE_LAYERS), []);
  const modules = [...rust.get('src/lib.rs').matchAll(/^(?:pub )?mod (\w+);/gm)].map(([, name]) => name);
  const unplaced = modules.filter((name) => !RUST_LAYERS.flat().includes(name));
  assert.deepEqual(unplaced, [], 'give each new module a layer');
});

test('the readers of files need only the model', () => {
  const readers = [...rustImports(rust)].filter(([path]) => partOf(path) === 'files');
  const parts = new Set(readers.flatMap(([, all]) => all.map(partOf)));
  assert.deepEqual([...parts].sort(), ['error', 'files', 'model', 'text', 'words']);
});

test('only `web` knows the browser', () => {
  const knows = ([path, text]) => partOf(path) !== 'web' && /\b(wasm_bindgen|web_sys|js_sys)\b/.test(text);
  assert.deepEqual(new Map([...rust].filter(knows).filter(([path]) => partOf(path) !== 'bin')), new Map());
});

test('jobs, the command and the boundary know analyses only through their list', () => {
  const shared = /^src\/analysis\/(contract|dispatch|mod|options|schedule|tally)\.rs$/;
  const callers = [...rustImports(rust)].filter(([path]) =>
    ['job', 'runner', 'cli', 'web', 'python'].includes(partOf(path)),
  );
  const named = callers.flatMap(([, all]) => all.filter((to) => partOf(to) === 'analysis' && !shared.test(to)));
  assert.deepEqual(named, []);
});

test('the checks see a circle and an upward import, however these are written', () => {
  const files = new Map([
    ['src/lib.rs', 'mod model; mod sim;'],
    ['src/model/mod.rs', 'mod game; use game::Game;'],
    ['src/model/game.rs', 'fn f() { super::helper() } // crate::sim::Ignored'],
    ['src/model/rule.rs', 'use crate::{sim::{kernel::{self, Kernel}}, model::game};'],
    ['src/sim/mod.rs', ''],
    ['src/sim/kernel.rs', ''],
  ]);
  assert.deepEqual(circles(rustImports(files)), ['src/model/mod.rs → src/model/game.rs → src/model/mod.rs']);
  assert.deepEqual(upwardImports(rustImports(files), RUST_LAYERS), ['src/model/rule.rs → src/sim/kernel.rs']);
  const pages = new Map([
    ['www/a.ts', "import type { B } from './sub/b.js';"],
    ['www/sub/b.ts', "void import('../a.js');"],
  ]);
  assert.equal(circles(typeScriptImports(pages)).length, 1);
});
