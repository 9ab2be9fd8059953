// The element and the API on someone else's page.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { close, command, dataOf, gzippedSize, LABOR, launch, open, serve, SIZE_BUDGET } from './support.mjs';

const library = await serve({ headers: { 'access-control-allow-origin': '*' } });
const HOST = library.origin;
const policy = `default-src 'self'; script-src 'self' ${HOST} 'wasm-unsafe-eval'; worker-src blob: ${HOST}; connect-src 'self' ${HOST}`;
const lab = await serve({ prefix: '/none/', headers: { 'content-security-policy': policy } });
const browser = await launch();
after(() => browser.close());

const MODULE = `${library.url}embed/edgegames.js`;
const SMALL = { ...LABOR, population: { ...LABOR.population, size: 30 } };
lab.pages['/hostile.css'] =
  '* { color: red !important; font: italic 40px/3 serif !important; text-transform: uppercase !important; } canvas, button, figure, p { display: none !important; } .dark { --eg-background: rgb(1 2 3); }';
lab.pages['/small.json'] = JSON.stringify(SMALL);

function visit(body, options, server = lab) {
  server.pages['/index.html'] =
    `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="/hostile.css"><script type="module" src="${MODULE}"></script>${body}`;
  return open(browser, `${server.origin}/`, options);
}

test('ten figures finish under hostile CSS and a strict CSP, on one wasm file and one pool', async () => {
  const figures = [
    ...['fig1', 'fig2b', 'fig3a', 'figS2a'].map((preset) => `<edge-games-figure preset="${preset}" controls>`),
    '<edge-games-figure preset="fig2a" runs="500">',
    '<edge-games-figure preset="fig4a" runs="20">',
    ...['fixation', 'drift', 'sigma'].map((view) => `<edge-games-figure view="${view}" src="small.json" controls>`),
    `<edge-games-figure view="network"><script type="application/json">${JSON.stringify(SMALL)}</script>`,
  ];
  library.requests.length = 0;
  const page = await visit(figures.map((start) => `${start}</edge-games-figure>`).join(''), { deviceScaleFactor: 2 });
  await page.waitForFunction(() => document.querySelectorAll('[data-state=done]').length === 10);
  assert.deepEqual(
    library.requests.map((path) => path.split('/').pop()),
    ['edgegames.js', 'edgegames.wasm'],
  );
  const size = await gzippedSize(library.requests);
  assert.ok(size <= SIZE_BUDGET, `the figures fetched ${size} bytes, gzipped`);
  assert.ok(await page.evaluate(() => window.workers.length <= navigator.hardwareConcurrency));

  const figure = page.locator('[preset=fig2b]');
  const look = () =>
    figure.evaluate(({ shadowRoot }) => {
      const [canvas, { fontSize, textTransform }] = [
        shadowRoot.querySelector('canvas'),
        getComputedStyle(shadowRoot.querySelector('.caption')),
      ];
      return {
        fontSize,
        textTransform,
        width: canvas.clientWidth,
        pixels: canvas.width,
        corner: [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data],
      };
    });
  await figure.evaluate((figure) => Object.assign(figure, { className: 'dark' }).style.setProperty('width', '432px'));
  await page.waitForFunction(() => document.querySelector('.dark').shadowRoot.querySelector('canvas').width === 800);
  assert.deepEqual(await look(), {
    fontSize: '13px',
    textTransform: 'none',
    width: 400,
    pixels: 800,
    corner: [1, 2, 3, 255],
  });
  await close(page);
});

test('the readers are fetched for the first file, and again only after a failure', async () => {
  const page = await visit('<edge-games-figure preset="fig2b"></edge-games-figure>');
  await page.locator('[data-state=done]').waitFor();
  library.requests.length = 0;
  const readFiles = () =>
    page.evaluate(async (url) => {
      const { readNetwork, readPayoffs } = await import(url);
      return Promise.all([readNetwork('a,b\nb,c'), readPayoffs('s,a,b\n0,1,2\n1,3,4')]).then(
        ([network, game]) => [network.nodes, game.a],
        (error) => `${error.name} ${error.message}`,
      );
    }, MODULE);

  await page.route('**/readers.wasm', (route) => route.abort(), { times: 1 });
  assert.match(await readFiles(), /^EdgeGamesError wasm: could not load .*readers\.wasm.*whole embed folder/);
  assert.match(page.troubles.pop(), /Failed to load/);
  assert.deepEqual(await readFiles(), [3, [1, 3]]);
  assert.deepEqual(await readFiles(), [3, [1, 3]]);
  assert.deepEqual(library.requests, ['/lab/games/embed/readers.wasm']);
  await close(page);
});

test('it follows its attributes and its property, and reports failures in place', async () => {
  const page = await visit('<edge-games-figure preset="fig2b"></edge-games-figure>');
  await page.locator('[data-state=done]').waitFor();
  const after = (changes) =>
    page.locator('edge-games-figure').evaluate(
      (figure, changes) =>
        new Promise((resolve) => {
          figure.addEventListener('done', ({ detail }) => resolve(detail.head[2]));
          figure.addEventListener('error', ({ detail }) => resolve(`${detail instanceof Error} ${detail.field}`));
          for (const [name, value] of Object.entries(changes))
            if (name === 'scenario') figure.scenario = value;
            else figure.setAttribute(name, value);
        }),
      changes,
    );
  assert.match(await after({ preset: 'fig3a' }), /Frequency/);
  assert.equal(await after({ preset: 'fig9' }), 'true preset');
  assert.equal(await after({ src: 'absent.json' }), 'true src');
  assert.match(await page.getByRole('alert').textContent(), /absent\.json.*404/);
  assert.equal(await after({ scenario: { ...SMALL, selction: 1 } }), 'true selction');
  assert.match(await after({ scenario: SMALL, view: 'sigma' }), /Cooperating neighbours/);
  assert.equal(await page.getByRole('alert').count(), 0);

  const png = Buffer.from(
    await page.locator('edge-games-figure').evaluate(async (figure) => {
      const file = await figure.export('png');
      await createImageBitmap(file);
      return [...new Uint8Array(await file.arrayBuffer())];
    }),
  );
  const record = JSON.parse(png.subarray(55, 41 + png.readUInt32BE(33)));
  assert.deepEqual([png.readUInt32BE(16), record.figure], [2560, { scenario: SMALL, view: 'sigma', seed: 1 }]);
  assert.match(page.troubles.pop(), /404/);
  await close(page);
});

test('adding and removing a running figure 100 times leaves nothing behind', async () => {
  const page = await visit('');
  const left = await page.evaluate(async (scenario) => {
    const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    for (let i = 0; i < 100; i++) {
      const figure = Object.assign(document.createElement('edge-games-figure'), { scenario, runs: 1e9 });
      document.body.append(figure);
      await (i % 10 === 9
        ? pause(0)
        : new Promise((resolve) => figure.addEventListener(i % 10 ? 'plot' : 'progress', resolve)));
      figure.remove();
    }
    // A worker with anything left to do says so twice a second.
    await pause(700);
    const heard = () => window.workers.reduce((sum, worker) => sum + worker.heard, 0);
    const before = heard();
    await pause(1200);
    return {
      open: window.workers.reduce((sum, worker) => sum + worker.open.size, 0),
      heard: heard() - before,
      extra: window.workers.length > navigator.hardwareConcurrency,
    };
  }, SMALL);
  assert.deepEqual(left, { open: 0, heard: 0, extra: false });
  await close(page);
});

test('one worker, three workers, and workers that die all give the native digits', async () => {
  const jobs = { fixation: 30_000, drift: 500, measure: 5000 };
  const native = Object.entries(jobs).map(([name, runs]) =>
    JSON.parse(command([name, '--runs', runs, '--seed', 2 ** 53 - 1], SMALL)),
  );
  for (const cores of [1, 3]) {
    const page = await visit('', { cores });
    const found = await page.evaluate(
      async ([url, scenario, jobs, cores]) => {
        const api = await import(url);
        // One dies with an error, and one in silence.
        const deaths =
          cores === 1
            ? []
            : [() => window.workers[0].dispatchEvent(new ErrorEvent('error')), () => window.workers[1].terminate()];
        const onProgress = () => deaths.pop()?.();
        return Promise.all(
          Object.entries(jobs).map(([name, runs]) => api[name](scenario, { runs, seed: 2 ** 53 - 1, onProgress })),
        );
      },
      [MODULE, SMALL, jobs, cores],
    );
    assert.deepEqual(found, native);
    assert.ok(
      await page.evaluate((cores) => (cores === 1 ? window.workers.length === 1 : window.workers.length > 3), cores),
    );
    await close(page);
  }
});

test('a CSP that blocks workers is explained', async () => {
  const strict = await serve({
    prefix: '/none/',
    pages: lab.pages,
    headers: { 'content-security-policy': policy.replace('blob: ', '') },
  });
  const page = await visit('<edge-games-figure preset="fig2b"></edge-games-figure>', {}, strict);
  assert.match(await page.getByRole('alert').textContent(), /worker-src blob:/);
  assert.equal(await dataOf(page, 'edge-games-figure'), null);
  await page.context().close();
});
