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

test('one defector among 9,801 does not show as a share of 1', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=kaleidoscope-live`);
  assert.equal(await page.locator('.status.now').textContent(), 't = 0.00, pA = 0.9999');
  assert.match(await page.locator('canvas.trace').getAttribute('aria-label'), /= 0\.9999\.$/);
  await close(page);
});

test('a finger paints if it sets out sideways, and scrolls if it sets out upwards', async () => {
  const phone = { viewport: { width: 390, height: 500 }, hasTouch: true, isMobile: true };
  const page = await open(browser, `${site.url}embed/frame.html?preset=kaleidoscope-live&controls`, phone);
  await page.getByText('To paint with a finger').waitFor();
  const screen = await page.context().newCDPSession(page);
  const swipe = async (...corners) => {
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    let [x, y] = corners.shift();
    await touch('touchStart', { x, y });
    for (const [right, down] of corners)
      for (let i = 0; i < 10; i++) await touch('touchMove', { x: (x += right / 10), y: (y += down / 10) });
    await touch('touchEnd');
  };
  const shareOfB = async () => 1 - (await page.locator('canvas.players').evaluate(shareOfA));

  await swipe([100, 330], [150, 0], [0, -150]);
  const painted = await shareOfB();
  assert.ok(painted > 0.02 && painted < 0.05, `${painted} of the lattice is painted`);
  assert.equal(await page.evaluate(() => scrollY), 0);

  await swipe([150, 280], [20, -150]);
  await page.waitForFunction(() => scrollY > 50);
  assert.equal(await shareOfB(), painted);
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
