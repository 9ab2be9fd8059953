// From a dropped file, or an example, to the verdict and each view of a network. The numbers are checked against the API.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as api from 'edgegames';
import { assertAccessible, close, dataOf, drop, launch, linkTo, open, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const DONATION = { kind: 'donation', benefit: 5, cost: 1, total: 'mean' };
const START = { population: { kind: 'ring', size: 20 }, game: DONATION, selection: 0.01 };

/** A ring of kin, a hub at work, and a last node that only a friend ties in. */
const EDGES = [
  ...Array.from({ length: 24 }, (_, v) => [`p${v}`, `p${(v + 1) % 24}`, 'kin']),
  ...[3, 8, 11, 15, 20].map((v) => ['p0', `p${v}`, 'work']),
  ['p5', '<b>Zoë</b>', 'friend'],
];
const csv = (edges) => ['source,target,type', ...edges.map((edge) => edge.join(','))].join('\n');
const on = (edges, game = DONATION) => ({ ...START, population: { kind: 'network', edges }, game });

async function dropped(edges, game, viewport = { width: 390, height: 9000 }) {
  const page = await open(browser, linkTo(site, { scenario: { ...START, game }, seed: 1, runs: 200 }), { viewport });
  await page.locator('.verdict').waitFor();
  await drop(page, 'ties.csv', csv(edges));
  await page.locator('#ties').waitFor();
  await settled(page);
  return page;
}

const rowsOf = async (page, panel, kind = /./) =>
  (await dataOf(page, `#${panel} edge-games-figure`)).rows.filter((row) => kind.test(row[1]));
const textOf = async (page, selector) => (await page.locator(selector).textContent()).replace(/\s+/g, ' ');

function assertClose(found, expected) {
  assert.equal(found.length, expected.length);
  found.forEach((value, i) =>
    assert.ok(Math.abs(value - expected[i]) <= 1e-9 * Math.abs(expected[i]), `${found} against ${expected}`),
  );
}

test('a pairwise game gets an exact verdict, and every view agrees with the API', async () => {
  const page = await dropped(EDGES, DONATION);
  const solved = await api.solve(on(EDGES), { nodes: true });
  const verdict = await textOf(page, '.verdict');
  assert.ok(verdict.includes(solved.verdict) && verdict.includes('exact for this network'), verdict);
  assert.match(verdict, /weak for ω well below/);

  const [from, to] = await rowsOf(page, 'fixation', /first order in ω, exact/);
  assert.ok(from[2] < solved.criticalRatio && solved.criticalRatio < to[2]);
  const at = async (benefit) => (await api.solve(on(EDGES, { ...DONATION, benefit }))).difference;
  assertClose([from[3], to[3]], [await at(from[2]), await at(to[2])]);

  for (const part of ['like', 'unlike']) {
    const bars = await rowsOf(page, 'sigma', new RegExp(`^${part}`));
    assertClose(
      bars.map((row) => row[3]),
      solved.sigmaByType.map((sigma) => sigma[part]),
    );
  }

  const without = async (edges) => (await api.solve(on(edges))).criticalRatio;
  const [ring, atWork, friend] = ['kin', 'work', 'friend'].map((type) => EDGES.filter((edge) => edge[2] === type));
  const bars = Object.fromEntries((await rowsOf(page, 'ties')).map((row) => [row[2], row[3]]));
  assertClose(
    [bars['all ties'], bars['no work'], bars['no friend']],
    [solved.criticalRatio, await without([...ring, ...friend]), await without([...ring, ...atWork])],
  );
  // Without kin, the hub's star is the largest part, and on a star the ratio is infinite.
  assert.equal(bars['no kin'], undefined);
  assert.match(await textOf(page, '#ties figure'), /falls apart.*6 of 25 nodes.*infinite/);

  const ranked = solved.nodes.toSorted((one, other) => other.difference - one.difference);
  const starts = await rowsOf(page, 'starts');
  assertClose(
    starts.map((row) => row[2]),
    ranked.map((node) => node.difference),
  );
  await page.locator('#starts canvas').press('ArrowRight');
  assert.match(await textOf(page, '#starts .tip'), /p0.*from this node/);
  await page.locator('#starts').getByRole('button', { name: 'Data table' }).click();
  await page.locator('#starts').getByRole('button', { name: 'node', exact: true }).press('Enter');
  const names = await page.locator('#starts tbody td:nth-child(2)').allTextContents();
  assert.deepEqual(names.slice(0, 4), ['<b>Zoë</b>', 'p0', 'p1', 'p2']);

  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await assertAccessible(page);
  await close(page);
});

test('a group game gets a measured verdict, σ by share, and the weighted share', async () => {
  const labor = { kind: 'division-of-labor', benefit: 4, cost: 1 };
  // One player has ties of all three types.
  const edges = [...EDGES, ['p5', 'p11', 'work']];
  const page = await dropped(edges, labor);
  const measured = await api.measure(on(edges, labor), { runs: 200, seed: 1 });
  assert.match(await textOf(page, '.verdict'), /measured on this network.*does not suit.*24 of 25 players/);
  const bars = await rowsOf(page, 'sigma');
  assert.deepEqual(
    bars.map((row) => ({ mean: row[3], se: row[4] })),
    measured.sigmaByShare,
  );

  for (const [field, isWeighted] of [
    ['weightedBins', true],
    ['bins', false],
  ]) {
    await page.getByLabel('Weigh nodes by reproductive value').setChecked(isWeighted);
    await settled(page);
    const { head, rows } = await dataOf(page, '#drift edge-games-figure');
    const [runs, seed] = ['runs', 'seed'].map((name) => rows[0][head.indexOf(name)]);
    const drift = await api.drift(on(edges, labor), { runs, seed, maxSteps: 1000 });
    assert.deepEqual(
      rows.map((row) => row[3]),
      drift[field].map((bin) => bin.mean),
    );
  }

  await page.getByRole('button', { name: 'Play the donation game' }).click();
  await page.getByText('exact for this network.').first().waitFor();
  await close(page);
});

test('where nobody can get the benefit, that is the reason given for an infinite ratio', async () => {
  const page = await dropped(EDGES, { kind: 'division-of-labor', benefit: 4, cost: 1 }, { width: 1440, height: 900 });
  const text = await textOf(page, '.verdict');
  assert.match(text, /infinite.*does not suit.*25 of 25 players/);
  assert.doesNotMatch(text, /rivals/);
  await close(page);
});

test('a negative ratio is explained, and an ω that is too strong has a remedy', async () => {
  const nodes = [0, 1, 2, 3, 4, 5];
  const complete = nodes.flatMap((v) => nodes.slice(v + 1).map((u) => [v, u, 'tie']));
  const scenario = { ...on(complete, { kind: 'donation', benefit: 5, cost: 1 }), selection: 0.5 };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 200 }));
  await settled(page);
  assert.match(await textOf(page, '.verdict'), /negative, [−-]5.*paying to harm.*Not simulated/);
  await page.getByRole('button', { name: /^Use ω/ }).click();
  await page.getByRole('rowheader', { name: /200 runs/ }).waitFor();
  await close(page);
});

test('each example loads with one click, and its verdict comes before its figures', async () => {
  const before = () => (window.asked = []);
  const page = await open(browser, linkTo(site, { scenario: START, seed: 1, runs: 100 }), { before });
  await settled(page);
  const verdicts = new Set();
  for (const name of ['Hubs', 'A small world', 'Communities', 'Kin against colleagues']) {
    await page.evaluate(before);
    await page.getByRole('button', { name }).click();
    await settled(page);
    const asked = await page.evaluate(() => window.asked.map(({ operation }) => operation));
    assert.ok(asked.includes('report') && asked.indexOf('report') < asked.indexOf('draft'), `${asked}`);
    verdicts.add(await textOf(page, '.verdict h1'));
  }
  assert.equal(verdicts.size, 4);
  await page.getByLabel("Run to the paper's precision").check();
  assert.equal(await page.getByLabel('Effort').inputValue(), 'paper');
  await close(page);
});

test('the verdict on a dropped file tells what reading set aside, also after a reload', async () => {
  const page = await dropped([...EDGES, ['p1', 'p1', 'self']], DONATION);
  const losses = [page.getByText('Set aside: 1 self-loop.'), page.getByText('Set aside: the type "self"')];
  for (const loss of losses) await loss.first().waitFor();
  await page.reload();
  for (const loss of losses) await loss.first().waitFor();
  await close(page);
});
