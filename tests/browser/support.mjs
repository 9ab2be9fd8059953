// A static server on loopback and a Chromium, for the browser tests and the benchmarks.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join, resolve } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { root, setUpProgram } from '../../scripts/toolchain.mjs';

export { root };
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
};

/** Serves `folder` under `prefix`, and the `pages` by path. `requests` lists every path asked for. */
export async function serve({ folder = join(root, 'dist'), prefix = '/lab/games/', headers = {}, pages = {} } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    requests.push(path);
    const body =
      pages[path] ??
      (path.startsWith(prefix)
        ? await readFile(join(folder, path.slice(prefix.length))).catch(() => undefined)
        : undefined);
    const type = TYPES[extname(path)] ?? 'text/plain';
    response
      .writeHead(body === undefined ? (path === '/favicon.ico' ? 204 : 404) : 200, { 'content-type': type, ...headers })
      .end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  server.unref();
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, url: origin + prefix, requests, pages, close: () => server.close().closeAllConnections() };
}

/** The most bytes that a preset figure may fetch, gzipped. */
export const SIZE_BUDGET = 750_000;

/** The gzipped bytes of the files at these paths, all of which are in the embed folder. */
export async function gzippedSize(paths) {
  const files = await Promise.all(paths.map((path) => readFile(join(root, 'dist/embed', basename(path)))));
  return files.reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0);
}

export function launch() {
  return chromium.launch({
    executablePath: setUpProgram('CHROMIUM'),
    args: ['--disable-background-networking', '--disable-quic'],
  });
}

/** Keeps count of the page's workers and of the requests that they have not answered. */
export function watchWorkers() {
  window.workers = [];
  window.Worker = class extends Worker {
    open = new Set();
    heard = 0;
    constructor(...args) {
      super(...args);
      window.workers.push(this);
      this.addEventListener('message', ({ data }) => {
        if (data.progress === undefined) this.open.delete(data.id);
        this.heard++;
      });
    }
    postMessage(message) {
      if (message.id) this.open.add(message.id);
      this.open.delete(message.cancel);
      window.asked?.push(message);
      super.postMessage(message);
    }
  };
}

/**
 * A page that gathers its console errors, dialogs and requests to other hosts in `page.troubles`.
 * The script `before` runs ahead of the page's own.
 */
export async function open(browser, url, { cores, before, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 1000 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.BROWSER_TIMEOUT ?? 90_000));
  page.troubles = [];
  page.on('console', (message) => message.type() === 'error' && page.troubles.push(message.text()));
  page.on('pageerror', (error) => page.troubles.push(error.stack));
  page.on('dialog', (dialog) => page.troubles.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    'request',
    (request) => /^(http:\/\/127\.0\.0\.1|blob:|data:)/.test(request.url()) || page.troubles.push(request.url()),
  );
  await page.addInitScript(watchWorkers);
  if (cores)
    await page.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);
  if (before) await page.addInitScript(before);
  await page.goto(url);
  return page;
}

export async function close(page) {
  await page.context().close();
  assert.deepEqual(page.troubles, []);
}

/** Polled in the page: whether the explorer has been idle for several polls in a row. */
export function isCalm() {
  const busy =
    document.querySelector('.progress')?.dataset.state !== 'done' ||
    window.workers.some((worker) => worker.open.size > 0);
  window.calm = busy ? 0 : (window.calm ?? 0) + 1;
  return window.calm > 3 && !(window.calm = 0);
}

/** Waits until the explorer has finished all its work for the present state. */
export async function settled(page) {
  await page.waitForFunction(isCalm, null, { polling: 80 });
}

export const linkTo = (site, state) => `${site.url}#v1.${deflateSync(JSON.stringify(state)).toString('base64url')}`;

/** The most characters in an address. */
export const FIREFOX_LIMIT = 1_048_576;

/** A state whose link has about this length, and that is quick to run: a short cycle of nodes with very long names. */
export function stateOfLength(length) {
  const NODES = 100;
  // Base64 of random bytes shrinks by a quarter, and the link's own base64 undoes that.
  const outputLength = Math.round((0.75 * length) / NODES / 1.02);
  const name = (v) =>
    createHash('shake256', { outputLength })
      .update(`${v % NODES}`)
      .digest('base64url');
  const edges = Array.from({ length: NODES }, (_, v) => [name(v), name(v + 1), 'tie']);
  const game = { kind: 'donation', benefit: 3, cost: 1 };
  return { scenario: { version: 1, population: { kind: 'network', edges }, game }, seed: 1, runs: 100 };
}

export const dataOf = (page, selector) => page.locator(selector).evaluate((figure) => figure.data);

/** The command as users get it. EDGEGAMES names another build, such as one that is quicker to make. */
export const COMMAND = resolve(
  process.env.EDGEGAMES || join(root, 'target/release', process.platform === 'win32' ? 'edgegames.exe' : 'edgegames'),
);

/** Runs the native command, with `input` as JSON on its standard input. */
export function command(args, input) {
  return execFileSync(COMMAND, args.map(String), {
    input: input && JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: 'pipe',
  });
}

export const PRESETS = ['paper', 'beyond'].flatMap((file) =>
  Object.keys(JSON.parse(readFileSync(join(root, `presets/${file}.json`)))),
);

/** Drops a file on the page. */
export function drop(page, name, content) {
  return page.evaluate(
    ([name, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, content],
  );
}

/** Opens the dialog of the file that was just dropped, unless a question has. */
export async function review(page, name) {
  const [dialog, heading] = [page.locator('dialog.importer'), page.locator('.file').filter({ hasText: name })];
  await dialog.or(heading).first().waitFor();
  if (!(await dialog.count())) await heading.getByRole('button').dispatchEvent('click');
  await dialog.waitFor();
}

/** Fails on what axe-core finds serious, in light and in dark. */
export async function assertAccessible(page) {
  await page.evaluate(readFileSync(`${root}/node_modules/axe-core/axe.min.js`, 'utf8'));
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(passes.some(({ id }) => id === 'color-contrast'));
  }
}

export const LABOR = {
  version: 1,
  population: { kind: 'random-regular', size: 200, degrees: [2, 4] },
  game: { kind: 'division-of-labor', benefit: 4, cost: 1, accumulative: false },
  selection: 0.01,
};

/** The strategies coexist for longer than anyone will wait. */
export const STUCK = {
  ...LABOR,
  game: {
    kind: 'matrix',
    payoffs: [
      [0, 5],
      [5, 0],
    ],
  },
  update: 'pairwise-comparison',
  selection: 0.2,
};
