// Long runs in the explorer: their rules, their start, their length, and the panels that go with them.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { evolve } from 'edgegames';
import { assertAccessible, close, dataOf, LABOR, launch, linkTo, open, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const TALL = { viewport: { width: 1440, height: 2400 } };
const LATTICE = {
  population: { kind: 'lattice', width: 11 },
  game: { kind: 'formula', a: 's + 1', b: 'T * s', parameters: { T: 1.85 } },
  update: 'best-neighbour',
  synchronous: true,
  start: { shares: [1, 0], nodes: { B: [60] } },
};

const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const panels = (page) => page.locator('.plots > .card').evaluateAll((cards) => cards.map(({ id }) => id));
const problemBeside = (page, name) => page.locator(`.field:has([aria-label="${name}"]) + .problem`);

async function linkedState(page) {
  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await box(page, 'Link').inputValue();
  await page.getByRole('button', { name: 'Close' }).click();
  return JSON.parse(inflateSync(Buffer.from(link.split('#v1.')[1], 'base64url')));
}

async function assertAllDrawn(page, names) {
  await settled(page);
  assert.deepEqual(await panels(page), names);
  for (const name of names) await page.locator(`#${name} [data-state=done]`).waitFor();
}

test('a rule that only long runs take replaces the verdict, which comes back as it was', async () => {
  const page = await open(
    browser,
    linkTo(site, { scenario: LABOR, seed: 1, runs: 100, longRuns: { steps: 10 } }),
    TALL,
  );
  await settled(page);
  const shown = async () => [await panels(page), await page.locator('h1').textContent()];
  const before = await shown();
  assert.equal(before[0][0], 'fixation');

  await page.getByLabel('Update', { exact: true }).selectOption('best-neighbour');
  await page.getByText('no verdict on a single mutant under the best-neighbour rule').waitFor();
  await assertAllDrawn(page, ['evolution', 'sweep', 'network']);
  assert.match(await page.locator('.verdict').innerText(), /% cooperate[^]*no snapshot/);
  assert.equal(await box(page, 'Selection ω').count(), 0);
  await page.getByRole('button', { name: 'Copy embed code' }).click();
  assert.match(await box(page, 'Embed code').inputValue(), /"view":"evolution"/);
  await page.getByRole('button', { name: 'Close' }).click();

  await page.getByLabel('Synchronous: all nodes at once').check();
  await page.getByLabel('Update', { exact: true }).selectOption('birth-death');
  await problemBeside(page, 'Update').waitFor();
  await page.getByLabel('Update', { exact: true }).selectOption('death-birth');
  await page.getByText('no verdict on a single mutant under synchronous updates').waitFor();
  await page.getByLabel('Synchronous: all nodes at once').uncheck();
  await settled(page);
  assert.deepEqual(await shown(), before);
  await close(page);
});

test('the start and the steps reach the runs, and named nodes stay', async () => {
  const page = await open(browser, linkTo(site, { scenario: LATTICE, seed: 1 }), TALL);
  await box(page, 'B at the start').fill('0.3');
  assert.equal(await box(page, 'A at the start').inputValue(), '0.7');
  for (const [name, text] of Object.entries({ 'Time steps': '6', 'Steps left out': '1', Runs: '12' }))
    await box(page, name).fill(text);
  await assertAllDrawn(page, ['evolution', 'sweep', 'snapshot', 'network']);
  const { scenario } = await linkedState(page);
  assert.deepEqual(scenario.start, { shares: [0.7, 0.3], nodes: { B: [60] } });
  const { head, rows } = await dataOf(page, '#evolution edge-games-figure');
  const seed = Number(rows[0][head.indexOf('seed')]);
  const { series } = await evolve(scenario, { steps: 6, discard: 1, runs: 12, seed });
  assert.equal(rows.length, series.length);
  series.forEach(({ shares }, i) => assert.ok(rows[i].includes(shares[0]), `${rows[i]} lacks ${shares[0]}`));
  await page.locator('#sweep').getByText('time steps from 2 to 6').waitFor();

  for (const [name, text] of Object.entries({ 'A at the start': '1.5', 'Time steps': 'many', 'Steps left out': '6' })) {
    const good = await box(page, name).inputValue();
    await box(page, name).fill(text);
    await problemBeside(page, name).waitFor();
    await box(page, name).fill(good);
    await page.locator('.problem').first().waitFor({ state: 'detached' });
  }

  // The engine's second axis would be ω, which this rule does not use.
  await page.getByLabel('Sweep', { exact: true }).selectOption('phases');
  await page
    .locator('#sweep')
    .getByRole('img', { name: /Phase diagram/ })
    .waitFor();
  assert.match(String((await dataOf(page, '#sweep edge-games-figure')).head), /mutation/i);

  await box(page, 'A at the start').fill('');
  assert.deepEqual((await linkedState(page)).scenario.start, { nodes: { B: [60] } });
  await page.getByRole('button', { name: 'Forget the named nodes' }).click();
  assert.equal((await linkedState(page)).scenario.start, undefined);
  await close(page);
});

test('long runs take the Fermi rule at an ω that has no verdict, and fit a phone', async () => {
  const scenario = { ...LATTICE, update: 'fermi', synchronous: false, selection: 1000 };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, longRuns: { steps: 10 } }), {
    viewport: { width: 390, height: 5000 },
  });
  await problemBeside(page, 'Selection ω').waitFor();
  await page.getByLabel('Show long runs, not the verdict').check();
  await assertAllDrawn(page, ['evolution', 'sweep', 'snapshot', 'network']);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await assertAccessible(page);
  await close(page);
});

test('the kaleidoscopes open from the gallery', async () => {
  const page = await open(browser, `${site.url}gallery.html#kaleidoscope`);
  await page.locator('#kaleidoscope-live a[href]').waitFor();
  await page.locator('#kaleidoscope [data-state=done]').waitFor();
  const inGallery = await dataOf(page, '#kaleidoscope edge-games-figure');
  await page.locator('#kaleidoscope a[href]').click();
  await page.locator('#snapshot').scrollIntoViewIfNeeded();
  await page.locator('#snapshot [data-state=done]').waitFor();
  assert.deepEqual(await dataOf(page, '#snapshot edge-games-figure'), inGallery);
  await close(page);
});
