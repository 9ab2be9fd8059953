// Trunk's post-build hook. Optimises the wasm, bundles the TypeScript around it, and lays out the site.
import { buildSync } from 'esbuild';
import { bundle as bundleStyles } from 'lightningcss';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OLDEST_IN_WORDS, SCRIPT_TARGETS, STYLE_TARGETS } from './browsers.mjs';
import { withPanicsAsTraps } from './traps.mjs';

const site = process.env.TRUNK_STAGING_DIR;
const embed = join(site, 'embed');
const WASM = 'edgegames.wasm';
const READERS = 'readers.wasm';
/** @param {string} script @param {string[]} args */
const node = (script, ...args) => execFileSync(process.execPath, [script, ...args], { stdio: 'inherit' });

mkdirSync(embed, { recursive: true });
mkdirSync('target/web', { recursive: true });

/**
 * Moves what Trunk built for one bin: its bindings to where TypeScript finds them, and its wasm into the embed folder.
 * @param {string} bin @param {{ bindings: string, wasm: string, passes: string[] }} target
 */
function placeModule(bin, { bindings, wasm, passes }) {
  const built = (/** @type {string} */ ending) => join(site, bin + ending);
  // The bindings are always handed their module. Their own address for it would make users' bundlers warn of a lost file.
  const source = readFileSync(built('.js'), 'utf8').replace(/new URL\(.*_bg\.wasm.*\)/, 'undefined');
  writeFileSync(`target/web/${bindings}.js`, source);
  cpSync(built('.d.ts'), `target/web/${bindings}.d.ts`);
  const tidying = ['--zero-filled-memory', '--strip-debug', '--strip-producers'];
  node('node_modules/binaryen/bin/wasm-opt', ...passes, ...tidying, built('_bg.wasm'), '-o', join(embed, wasm));
  for (const ending of ['.js', '.d.ts', '_bg.wasm', '_bg.wasm.d.ts']) rmSync(built(ending), { force: true });
}

const main = join(site, 'edgegames-web_bg.wasm');
writeFileSync(main, withPanicsAsTraps(readFileSync(main)));
// Kept whole and in the order of their names, similar functions lie together and compress better.
const passes = ['--no-inline=*', '-Os', '--reorder-functions-by-name'];
placeModule('edgegames-web', { bindings: 'bindings', wasm: WASM, passes });
// The readers have no size budget, so they are spared the slow passes.
placeModule('edgegames-readers', { bindings: 'readers', wasm: READERS, passes: [] });

/** Among other things, this rewrites light-dark(). @param {string} filename @returns {string} */
const styles = (filename) => bundleStyles({ filename, minify: true, targets: STYLE_TARGETS }).code.toString();
writeFileSync(join(site, 'pages.css'), styles('www/pages/pages.css'));

const shared = {
  bundle: true,
  minify: true,
  charset: 'utf8',
  legalComments: 'eof',
  // A browser has to parse a module before it can be told that it is too old, so the syntax is older than we need.
  target: [...SCRIPT_TARGETS, 'es2020'],
  supported: { 'regexp-lookbehind-assertions': false },
};
const worker = buildSync({ ...shared, entryPoints: ['www/engine/worker.ts'], format: 'iife', write: false });
const define = {
  // A worker made from text starts from any origin, in any bundler, and in Node.
  WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
  FIGURE_STYLES: JSON.stringify(styles('www/figure/figure.css')),
  OLDEST_BROWSERS: JSON.stringify(OLDEST_IN_WORDS),
};
/**
 * @param {Record<string, string>} entryPoints @param {string} outdir
 * @param {string} toEmbed The way from `outdir` to the embed folder.
 */
function bundle(entryPoints, outdir, toEmbed) {
  const paths = { WASM_PATH: JSON.stringify(toEmbed + WASM), READERS_PATH: JSON.stringify(toEmbed + READERS) };
  buildSync({ ...shared, entryPoints, outdir, format: 'esm', define: { ...define, ...paths } });
}

bundle({ edgegames: 'www/index.ts', frame: 'www/pages/frame.ts' }, embed, './');
bundle({ explorer: 'www/explorer/explorer.ts', gallery: 'www/pages/gallery.ts' }, site, './embed/');
buildSync({ ...shared, entryPoints: ['www/pages/check.ts'], outdir: site, format: 'iife', target: 'es2015', define });
cpSync('www/pages/frame.html', join(embed, 'frame.html'));
for (const file of ['gallery.html', 'icon.svg']) cpSync(join('www/pages', file), join(site, file));
cpSync('docs/scenario.schema.json', join(site, 'scenario.schema.json'));
cpSync('LICENSE', join(embed, 'LICENSE'));

// Only the public modules' declarations are shipped.
node(
  'node_modules/typescript/bin/tsc',
  '--noEmit',
  'false',
  '--noCheck',
  '--declaration',
  '--emitDeclarationOnly',
  '--outDir',
  'target/web/types',
);
for (const name of ['index', 'api', 'error', 'types', 'generated/analyses', 'generated/results', 'generated/scenario'])
  cpSync(`target/web/types/${name}.d.ts`, join(embed, `types/${name}.d.ts`));
writeFileSync(join(embed, 'edgegames.d.ts'), "export * from './types/index.js';\n");
