// Figures' text with DejaVu Sans as the only font, their captions, and the controls that shape them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { close, LABOR, launch, linkTo, open, PRESETS, serve, settled } from './support.mjs';

/** Only on Linux does the browser take its fonts from Fontconfig. Elsewhere these tests see the system's own. */
const hasFontconfig = process.platform === 'linux';
const fonts = mkdtempSync(join(tmpdir(), 'edgegames-fonts-'));
if (hasFontconfig) {
  const files = execFileSync('fc-list', ['--format', '%{file}\n'], { encoding: 'utf8' })
    .split('\n')
    .filter((file) => /DejaVuSans(-Bold)?\.ttf$/.test(file));
  assert.ok(files.length >= 2, 'These tests need DejaVu Sans. Install fonts-dejavu-core.');
  for (const file of files) copyFileSync(file, join(fonts, basename(file)));
  process.env.FONTCONFIG_FILE = join(fonts, 'fonts.conf');
  writeFileSync(
    process.env.FONTCONFIG_FILE,
    `<fontconfig><dir>${fonts}</dir><cachedir>${fonts}</cachedir></fontconfig>`,
  );
}
const [site, browser] = [await serve(), await launch()];
after(() => browser.close().then(() => rmSync(fonts, { recursive: true })));

/** Keeps, as `inked` on each canvas, the box of all text in its last drawing. */
function watchText() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...args) {
    this.canvas.inked = [];
    window.lastCanvas = this.canvas;
    clearRect.apply(this, args);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const ink = this.measureText(text);
    const [one, other] = [
      { x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent },
      { x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent },
    ].map((corner) => this.getTransform().transformPoint(corner));
    const [left, right] = [one.x, other.x].sort((a, b) => a - b);
    const [top, bottom] = [one.y, other.y].sort((a, b) => a - b);
    if (text.trim()) this.canvas.inked.push({ text, left, right, top, bottom });
    fillText.call(this, text, x, y);
  };
}

/** The size and the boxes of text of a figure's canvases, and of its exports if asked. Runs in the page. */
async function drawings(figure, withExports) {
  const ofCanvas = ({ width, height, inked }) => ({ width, height, boxes: inked });
  const found = [...figure.shadowRoot.querySelectorAll('canvas:not(.players)')].map(ofCanvas);
  if (found.length === 0 || !withExports) return found;
  const exporting = figure.export('png');
  found.push(ofCanvas(window.lastCanvas));
  await exporting;

  const source = await (await figure.export('svg')).text();
  const svg = document.body.appendChild(new DOMParser().parseFromString(source, 'image/svg+xml').documentElement);
  const { x, y, width, height } = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll('text')].map((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    // A legend's sample stands before its text.
    const sample = element.matches('[text-anchor=start][font-size="96"][fill="#1B2430"]:not([font-weight])') ? 27 : 0;
    return { text: element.textContent, left: left - x - sample, right: right - x, top: top - y, bottom: bottom - y };
  });
  svg.remove();
  return [...found, { width, height, boxes }];
}

function faults({ width, height, boxes }) {
  assert.ok(boxes.length > 0);
  const overlap = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]) > 0.5;
  return boxes.flatMap((box, i) => [
    ...(box.left < 0 || box.top < 0 || box.right > width || box.bottom > height ? [`"${box.text}" is clipped`] : []),
    ...boxes
      .slice(0, i)
      .filter((other) => overlap(box, other, 'left', 'right') && overlap(box, other, 'top', 'bottom'))
      .map((other) => `"${box.text}" overlaps "${other.text}"`),
  ]);
}

async function watched(url, options) {
  const page = await open(browser, `${site.url}icon.svg`, options);
  await page.addInitScript(watchText);
  await page.goto(url);
  return page;
}

/** Resizes the page, and waits for the figures to be drawn again. */
async function resize(page, width) {
  await page.setViewportSize({ width, height: page.viewportSize().height });
  for (let frame = 0; frame < 3; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
}

test('no text in the gallery overlaps or is cut, on a canvas or in an export', async () => {
  const page = await watched(`${site.url}gallery.html`);
  const digit = await page.evaluate(
    () =>
      Object.assign(document.createElement('canvas').getContext('2d'), { font: '100px Arial' }).measureText('0').width,
  );
  if (hasFontconfig) assert.equal(Math.round(digit), 64, 'DejaVu Sans stands in for Arial');
  const figureOf = (preset) => page.locator(`#${preset} edge-games-figure`);
  await page.locator('edge-games-figure').evaluateAll((figures) => {
    for (const figure of figures) Object.assign(figure, { runs: 2, loading: 'eager' });
  });
  for (const preset of PRESETS) await page.locator(`#${preset} [data-state=done]`).waitFor();
  for (const width of [1440, 800, 340]) {
    await resize(page, width);
    for (const preset of PRESETS) {
      const found = await figureOf(preset).evaluate(drawings, width === 1440);
      assert.equal(found.length === 0, /table|pairwise/.test(preset));
      assert.deepEqual(found.flatMap(faults), [], `${preset} at ${width}`);
      const cut = found.flatMap(({ boxes }) => boxes).filter(({ text }) => text.includes('…'));
      assert.deepEqual(cut, [], `${preset} at ${width}`);
    }
  }
  await close(page);
});

test('long names and long numbers fit, and the verdict keeps B/C on one line', async () => {
  const types = ['Wide WWW names of a kind that runs on and on and on, far past the edge of any plot', 'ЖЩ родство'];
  const scenario = { ...LABOR, population: { ...LABOR.population, size: 30, degrees: [3, 7], types } };
  const sweep = { view: 'critical', x: { parameter: 'game.cost', from: 0.100001, to: 0.100009 } };
  const page = await watched(linkTo(site, { scenario, seed: 1, runs: 20, sweep }), {
    viewport: { width: 1440, height: 9000 },
  });
  await page.locator('#network [data-state=done]').waitFor();
  await settled(page);
  for (const width of [1440, 340]) {
    await resize(page, width);
    for (const figure of await page.locator('edge-games-figure').all())
      assert.deepEqual((await figure.evaluate(drawings, width === 1440)).flatMap(faults), [], `at ${width}`);
  }
  const mostLines = await page.locator('h1').evaluate((heading) => {
    const texts = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT);
    while (texts.nextNode() && !texts.currentNode.data.includes('B/C'));
    const [range, at] = [new Range(), texts.currentNode.data.indexOf('B/C')];
    range.setStart(texts.currentNode, at);
    range.setEnd(texts.currentNode, at + 3);
    const linesAt = (width) => {
      heading.style.width = `${width}px`;
      return new Set([...range.getClientRects()].map(({ top }) => top)).size;
    };
    return Math.max(...Array.from({ length: 200 }, (_, i) => linesAt(150 + 3 * i)));
  });
  assert.equal(mostLines, 1);
  await close(page);
});

test('a caption follows its slider', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=fig2d&controls`);
  const caption = page.locator('.caption');
  await caption.filter({ hasText: /At k = 40,.* 24\.5 times/ }).waitFor();
  await page.getByRole('slider').fill('10');
  await caption.filter({ hasText: 'At k = 10,' }).waitFor();
  assert.doesNotMatch(await caption.textContent(), /40|24\.5/);
  await page.getByRole('slider').fill('40');
  await caption.filter({ hasText: '24.5 times' }).waitFor();
  await close(page);
});

test('a sweep offers only the axes that it depends on', async () => {
  const state = { scenario: LABOR, seed: 1, runs: 20, sweep: { view: 'critical' } };
  const page = await open(browser, linkTo(site, state));
  const offered = async () => {
    await settled(page);
    const options = page.getByRole('combobox', { name: 'Against' }).locator('option');
    return (await options.evaluateAll((all) => all.map(({ value }) => value))).filter(Boolean).sort();
  };
  const degrees = ['k', 'population.degrees[0]', 'population.degrees[1]'];
  assert.deepEqual(await offered(), ['g1', ...degrees]);
  // A donation game sees only the total degree.
  await page.getByLabel('Kind', { exact: true }).selectOption('donation');
  assert.deepEqual(await offered(), degrees);
  await page.getByRole('combobox', { name: 'Sweep', exact: true }).selectOption('probabilities');
  assert.deepEqual(await offered(), ['game.benefit', 'game.cost', ...degrees, 'population.size', 'ratio', 'selection']);
  await close(page);
});

test('per-type games and their weights outlast a population with fewer types', async () => {
  const population = { kind: 'random-regular', size: 30, degrees: [2, 2, 2, 2] };
  const games = [3, 5, 7, 9].map((benefit) => ({ kind: 'volunteer', benefit, cost: 1 }));
  const scenario = { population, game: { kind: 'per-type', games, weights: [1, 2, 3, 4] } };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 20 }));
  const values = (selector) => page.locator(selector).evaluateAll((all) => all.map(({ value }) => value).join(' '));
  const shown = async () => [await values('[name$=".benefit"]'), await values('[name*=".weights"]')];
  const network = page.getByLabel('Network', { exact: true });

  await network.selectOption('ring');
  assert.deepEqual(await shown(), ['3 5', '1 2']);
  await page.locator('[name="scenario.game.games[0].benefit"]').fill('4');
  await network.selectOption('random-regular');
  assert.deepEqual(await shown(), ['4 5 7 9', '1 2 3 4']);

  await page.getByLabel('Remove type 2').click();
  assert.deepEqual(await shown(), ['4 7 9', '1 3 4']);
  await page.getByRole('button', { name: 'Add an edge type' }).click();
  await page.getByLabel('Weighted edges').uncheck();
  await page.getByLabel('Weighted edges').check();
  assert.deepEqual(await shown(), ['4 7 9 5', '1 3 4 2']);
  await close(page);
});
