// Weights, influence and the game's conventions in the explorer, against the command.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { close, command, dataOf, launch, linkTo, open, serve, settled, drop as dropFile, review } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const EFFORT = { seed: 3, runs: 2000 };
const START = {
  version: 1,
  population: { kind: 'random-regular', size: 20, degrees: [2, 2], types: ['kin', 'work'] },
  game: { kind: 'donation', benefit: 5, cost: 1 },
  selection: 0.01,
};
const TIES = 'from,to,type,weight\na,b,kin,2\nb,c,kin,0.5\nc,d,kin,1\nd,e,kin,3\na,c,work,4\nb,e,work,1\nb,a,kin,1\n';

const start = (scenario = START) => open(browser, linkTo(site, { scenario, ...EFFORT }));
const verdict = async (page) => (await page.locator('h1').textContent()).trim().replaceAll('\u00a0', ' ');
const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const panels = (page) => page.locator('.plots > .card').evaluateAll((cards) => cards.map(({ id }) => id));
const measured = (scenario) => JSON.parse(command(['measure', '--runs', EFFORT.runs, '--seed', EFFORT.seed], scenario));

/** The scenario in the page's link, once all work on it is done. */
async function linked(page) {
  await settled(page);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('Copied to the clipboard').waitFor();
  await page.getByRole('button', { name: 'Close' }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  return JSON.parse(inflateSync(Buffer.from(link.split('#v1.')[1], 'base64url'))).scenario;
}

let files = 0;

async function drop(page, text) {
  const name = `ties-${++files}.csv`;
  await page.locator('.controls').waitFor();
  await dropFile(page, name, text);
  await review(page, name);
  await page.getByRole('heading', { name: 'Rules' }).waitFor();
}

const use = (page) => page.getByRole('button', { name: 'Use this network' }).click();

test('positive weights are used and drawn, and influence follows the types of a new file by name', async () => {
  const page = await start();
  await drop(page, TIES);
  assert.ok(await page.getByLabel('Use the weights').isChecked());
  assert.match(await page.locator('dialog dl').innerText(), /Total weight\s+12\.5/);
  await use(page);
  await page.getByLabel('Types differ in influence').check();
  await box(page, 'Influence of kin').fill('0');
  await page.getByRole('alert').filter({ hasText: '3 pieces' }).waitFor();
  await box(page, 'Influence of kin').fill('0.5');
  const scenario = await linked(page);
  assert.deepEqual(scenario.population.influence, [0.5, 1]);
  assert.equal(await verdict(page), JSON.parse(command(['solve'], scenario)).verdict);
  await page.getByText("Each tie's payoff is multiplied by its weight.").waitFor();

  await page.locator('#network').scrollIntoViewIfNeeded();
  await page
    .locator('#network')
    .getByText('Line width shows the weight of a tie, in proportion, from 0.5 to 4.')
    .waitFor();
  const { head, rows } = await dataOf(page, '#network edge-games-figure');
  const ends = rows.filter((row) => row[1] === 'edge').map((row) => row[head.indexOf('weight')]);
  assert.deepEqual(ends.sort(), [0.5, 0.5, 1, 1, 1, 1, 3, 3, 3, 3, 4, 4]);

  await drop(page, 'from,to,type,weight\na,b,club,2\nb,c,work,3\nc,a,kin,4\n');
  await page.getByLabel('Use the weights').uncheck();
  await use(page);
  const { influence, edges } = (await linked(page)).population;
  assert.deepEqual(influence, [1, 1, 0.5]);
  assert.deepEqual(edges[0], ['a', 'b', 'club']);
  await close(page);
});

test('the switch starts off for a negative weight or a column in question, and a hub is taken', async () => {
  const page = await start();
  const cancel = () => page.getByRole('button', { name: 'Cancel' }).click();
  await drop(page, TIES.replace('0.5', '-0.5'));
  assert.ok(!(await page.getByLabel('Use the weights').isChecked()));
  await page.getByLabel('Use the weights').check();
  await page.getByRole('alert').filter({ hasText: 'Line 3: the weight "-0.5" is negative' }).waitFor();
  await cancel();

  await drop(page, '1 2 1\n2 3 2\n3 1 1\n');
  assert.ok(!(await page.getByLabel('Use the weights').isChecked()));
  await page.getByRole('button', { name: 'These columns are right' }).click();
  await page.getByText('Total weight').waitFor();
  await cancel();

  await drop(page, Array.from({ length: 1200 }, (_, leaf) => `0 ${leaf + 1} 0.01`).join('\n'));
  await use(page);
  await page.getByText('1,201 nodes, with weighted ties').waitFor();
  await close(page);
});

test('with uneven influence, a random regular graph gets a measured verdict', async () => {
  const page = await start();
  await page.getByLabel('Types differ in influence').check();
  for (const value of ['0', '0.25']) {
    await box(page, 'Influence of work').fill(value);
    const scenario = await linked(page);
    assert.equal(await verdict(page), measured(scenario).verdict);
  }
  assert.match(await page.locator('.verdict').innerText(), /because the edge types differ in influence/);
  assert.deepEqual(await panels(page), [
    'fixation',
    'drift',
    'sigma',
    'sweep',
    'network',
    'fixation-time',
    'payoff-table',
  ]);
  assert.ok(await page.getByLabel('Measure by simulation').isChecked());

  await page.getByRole('button', { name: 'Add an edge type' }).click();
  await page.getByRole('button', { name: 'Remove type 1' }).click();
  const scenario = await linked(page);
  assert.deepEqual(scenario.population.influence, [0.25, 1]);
  await close(page);

  const again = await start(scenario);
  assert.equal(await box(again, 'Influence of work').inputValue(), '0.25');
  await close(again);
});

test("the game's conventions change the verdict and the description, also for one type", async () => {
  const page = await start();
  const controls = page.locator('.controls');
  await page.getByLabel('One B, split among the neighbours').check();
  assert.equal((await linked(page)).game.shared, true);
  assert.match(await controls.innerText(), /pays C once/);
  assert.doesNotMatch(await controls.innerText(), /for each neighbour/);

  await page.getByLabel('Kind').selectOption('public-goods');
  await controls.getByLabel("A player's groups").selectOption('all');
  await controls.getByLabel('Payoffs').selectOption('mean');
  const scenario = await linked(page);
  assert.deepEqual([scenario.game.groups, scenario.game.total], ['all', 'mean']);
  assert.equal(await verdict(page), measured(scenario).verdict);
  assert.match(await controls.innerText(), /in each neighbour's, and gets the mean/);
  assert.deepEqual(await panels(page), ['fixation', 'drift', 'sigma', 'sweep', 'network', 'fixation-time']);

  await page.getByLabel('Kind').selectOption('per-type');
  await page.getByRole('group', { name: 'Game of type 2' }).getByLabel("A player's groups").selectOption('all');
  const perType = await linked(page);
  assert.deepEqual(
    perType.game.games.map(({ groups }) => groups),
    [undefined, 'all'],
  );
  assert.equal(await verdict(page), measured(perType).verdict);
  await close(page);
});
