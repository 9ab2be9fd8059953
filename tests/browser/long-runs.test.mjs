// Long runs on the page: a lattice as pixels, painting, and a job that can be followed and stopped.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { evolve } from 'edgegames';
import { close, launch, open, serve } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

/** The share of a canvas's painted pixels that have the colour of A. */
function shareOfA(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let [painted, ofA] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    painted += data[i + 3] > 0;
    ofA += data[i] - data[i + 2] > 50;
  }
  return ofA / painted;
}

test('the live kaleidoscope follows evolve, and takes paint', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=kaleidoscope-live&controls`);
  for (let step = 0; step < 30; step++) await page.getByRole('button', { name: 'Step × N' }).press('Enter');
  await page.getByText('t = 30.00').waitFor();
  assert.match(await page.locator('.row .status').first().textContent(), /0\.751/);
  assert.ok(Math.abs((await page.locator('canvas.players').evaluate(shareOfA)) - 0.751) < 0.01);

  await page.getByRole('button', { name: 'Shuffle' }).click();
  await page.locator('canvas.plot').scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator('canvas.plot').boundingBox();
  await page.mouse.move(x + width / 2 - 100, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 100, y + height / 3, { steps: 4 });
  await page.mouse.up();
  await page.getByText(/plays B/).waitFor();
  const painted = 1 - (await page.locator('canvas.players').evaluate(shareOfA));
  assert.ok(painted > 0.005 && painted < 0.03, `${painted} of the lattice is painted`);
  await close(page);
});

test('one long run tells its progress, and can be stopped', async () => {
  const scenario = {
    population: { kind: 'lattice', width: 200 },
    game: { kind: 'public-goods', benefit: 4.5, cost: 1, groups: 'all' },
    update: 'fermi',
    selection: 2,
  };
  const work = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && fraction < 1 && work.abort('stopped');
  const run = evolve(scenario, { runs: 1, steps: 1e6, signal: work.signal, onProgress });
  await assert.rejects(run, (reason) => reason === 'stopped');
});
