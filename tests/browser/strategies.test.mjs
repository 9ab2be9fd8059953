// More than two strategies, in the element and in the explorer.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { assertAccessible, close, dataOf, launch, linkTo, open, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const RING = { kind: 'ring', size: 8, distances: [1, 2] };
const PAIRWISE = {
  kind: 'matrix',
  payoffs: [
    [3, 0],
    [4, 1],
  ],
};

const explore = (scenario) => open(browser, linkTo(site, { scenario, seed: 1, runs: 100, longRuns: { steps: 10 } }));
const scenarioOf = (page) =>
  page
    .locator('.plots edge-games-figure')
    .first()
    .evaluate((figure) => figure.scenario.scenario);

function paste(page, text) {
  return page
    .locator('.matrix input')
    .first()
    .evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text', text);
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
}

test('a click in the triangle starts both paths there', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=loners`);
  await page.locator('[data-state=done]').waitFor();
  const { width, height } = await page.locator('canvas.plot').boundingBox();
  await page.locator('canvas.plot').click({ position: { x: width / 2, y: 0.4 * height } });
  await page.waitForFunction(() => {
    const { state, data } = document.querySelector('edge-games-figure');
    return state === 'done' && data.rows.find(([kind]) => kind === 'start')[1] > 0.5;
  });
  const { rows } = await dataOf(page, 'edge-games-figure');
  const [start, predicted, simulated] = ['start', 'replicator', 'simulation'].map((kind) =>
    rows.find((row) => row[0].startsWith(kind)),
  );
  assert.ok(Math.abs(start[2] - start[3]) < 0.02);
  assert.deepEqual(predicted.slice(1, 4), start.slice(1, 4));
  assert.ok(Math.abs(simulated[1] - start[1]) < 0.02);
  await assertAccessible(page);
  await close(page);
});

test('in the explorer, a click in the triangle sets the start, and the methods sentence has the payoffs', async () => {
  const game = {
    kind: 'matrix',
    payoffs: [
      [0, -1, 2],
      [2, 0, -1],
      [-1, 2, 0],
    ],
  };
  const page = await explore({ population: RING, strategies: ['x', 'y', 'z'], game });
  await page.locator('#triangle [data-state=done]').waitFor();
  const { width, height } = await page.locator('#triangle canvas.plot').boundingBox();
  await page.locator('#triangle canvas.plot').click({ position: { x: width / 2, y: 0.35 * height } });
  await page.waitForFunction(() => document.querySelector('[aria-label="x at the start"]').value > 0.5);
  await settled(page);
  await page.locator('#evolution').getByRole('button', { name: 'Copy a methods sentence' }).click();
  assert.match(
    await page.locator('dialog textarea').inputValue(),
    /\(x, y, z\).*\[\[0, -1, 2\].* runs of 10 time steps .* shares \(0\.[5-9]/,
  );
  await close(page);
});

test('a pasted matrix names the strategies, which stay text, and any two have a verdict', async () => {
  const page = await explore({ population: RING, game: PAIRWISE });
  await paste(page, '1\t2\t3\n4\t5\t6');
  await page.getByRole('alert').filter({ hasText: 'this row has 3 payoffs' }).waitFor();
  await paste(page, '\trock\t<i>paper\tscissors\nrock\t0\t-1\t1\n<i>paper\t1\t0\t-1\nscissors\t-1\t1\t0\n');
  await page.locator('#invasion').scrollIntoViewIfNeeded();
  await page.locator('#invasion [data-state=done]').waitFor();
  const shares = (await dataOf(page, '#invasion edge-games-figure')).rows.filter(([kind]) => kind === 'share');
  assert.deepEqual(
    shares.map((row) => [row[1], row[3].toFixed(9)]),
    ['rock', '<i>paper', 'scissors'].map((name) => [name, '0.333333333']),
  );
  assert.equal(await page.locator('main i:not(.swatches i)').count(), 0);
  await assertAccessible(page);

  await page.getByLabel('Compare').selectOption({ label: 'rock against <i>paper' });
  await page.getByRole('heading', { name: '<i>paper is favoured over rock' }).waitFor();
  await close(page);
});

test('formulas follow the strategies that are added, renamed and removed', async () => {
  const page = await explore({
    population: RING,
    game: { kind: 'formula', a: 's1 + s - 1', b: 's2' },
    start: { nodes: { A: [0] } },
  });
  await page.getByRole('button', { name: 'Add a strategy' }).click();
  await page.getByLabel('Name of strategy 1').fill('tit for tat');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Remove strategy 2' }).click();
  await settled(page);
  const { strategies, game, start } = await scenarioOf(page);
  assert.deepEqual(strategies, ['tit for tat', 'C']);
  assert.deepEqual(game.payoffs, ['count(tit for tat, 1) + count(tit for tat) - 1', '0']);
  assert.deepEqual(start.nodes, { 'tit for tat': [0] });
  await close(page);
});

test('a node of the live network takes each strategy in turn', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=rock-paper-scissors`);
  await page.locator('canvas.plot').press('ArrowRight');
  const seen = new Set();
  for (let i = 0; i < 3; i++) {
    await page.keyboard.press('Enter');
    seen.add(/plays (\w+)/.exec(await page.locator('.selected').textContent())[1]);
  }
  assert.deepEqual(seen, new Set(['rock', 'paper', 'scissors']));
  assert.match(await page.locator('.now').textContent(), /rock 0\.3\d*, paper 0\.3\d*, scissors 0\.3/);
  await close(page);
});
