// Mutation and fixation times in the explorer, checked against the API.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as api from 'edgegames';
import { assertAccessible, close, dataOf, launch, linkTo, open, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const RING = {
  population: { kind: 'ring', size: 8 },
  game: { kind: 'donation', benefit: 4, cost: 1 },
  selection: 0.02,
};
const at = (benefit, mutation) => ({ ...RING, game: { ...RING.game, benefit }, mutation });

/** The points of one kind on a figure. */
async function points(page, selector, kind) {
  const { rows } = await dataOf(page, selector);
  const found = rows.filter((row) => kind.test(row[1])).map(([, , x, y, se]) => ({ x, y, se }));
  assert.ok(found.length >= 2, `${kind}`);
  return found;
}

test('the mutation control brings the long-run share, against B/C or u', async () => {
  const page = await open(browser, linkTo(site, { scenario: RING, seed: 1, runs: 2000 }));
  await settled(page);
  assert.equal(await page.locator('#abundance').count(), 0);
  await page.getByRole('textbox', { name: 'Mutation u' }).fill('0.1');
  await page.locator('#abundance').waitFor();
  await settled(page);
  assert.match(await page.locator('.verdict').textContent(), /Mutation is left out/);
  const figure = '#abundance edge-games-figure';
  for (const [against, scenario] of [
    ['ratio', (x) => at(x, 0.1)],
    ['mutation', (x) => at(4, x)],
  ]) {
    await page.locator('#abundance').getByLabel('Against', { exact: true }).selectOption(against);
    await settled(page);
    for (const { x, y, se } of await points(page, figure, /simulation/))
      assert.ok(Math.abs(y - (await api.exact(scenario(x))).shareA) < 4.5 * se, `${against} ${x}`);
    for (const { x, y } of await points(page, figure, /first order in ω, exact/))
      assert.ok(Math.abs(y - 0.5 - 0.02 * (await api.solve(scenario(x))).shareSlope) < 1e-12);
  }

  await page.locator('#fixation-time').scrollIntoViewIfNeeded();
  await page.locator('#fixation-time [data-state=done]').waitFor();
  for (const { x, y, se } of await points(page, '#fixation-time edge-games-figure', /^B, simulation/))
    assert.ok(Math.abs(y - (await api.exact(at(x, 0))).timeB) < 4.5 * se);
  await assertAccessible(page);
  await close(page);
});

test('where there is no solve, the first-order line is measured', async () => {
  const scenario = { ...RING, game: { kind: 'threshold', benefit: 4, cost: 1, threshold: 3 }, mutation: 0.1 };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 100 }));
  await page.locator('#abundance [data-state=done]').waitFor();
  for (const { x, y, se } of await points(page, '#abundance edge-games-figure', /first order in ω, measured/)) {
    const { shareA } = await api.exact({ ...scenario, game: { ...scenario.game, benefit: x }, selection: 2e-6 });
    assert.ok(Math.abs(y - 0.5 - 1e4 * (shareA - 0.5)) < 4.5 * se && se < 1e-3);
  }
  await close(page);
});

test('with mutation, the live network leaves all-A and all-B again', async () => {
  const scenario = { ...RING, population: { kind: 'ring', size: 4 }, mutation: 0.2 };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 100 }));
  const network = page.locator('#network');
  await network.scrollIntoViewIfNeeded();
  const shares = [];
  const leftAnEnd = () => shares.slice(1).some((share, i) => share !== shares[i] && ['0', '1'].includes(shares[i]));
  while (!leftAnEnd() && shares.length < 100) {
    await network.getByRole('button', { name: 'Step × N' }).click({ timeout: 20_000 });
    await network.getByText(`t = ${shares.length + 1}.00`).waitFor();
    shares.push((await network.locator('.status').textContent()).split('= ').at(-1).trim());
  }
  assert.ok(leftAnEnd(), `${shares}`);
  await close(page);
});
