// Shared runs in the JavaScript API, the element and the explorer.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { sweep, theory } from 'edgegames';
import { close, command, LABOR, launch, linkTo, open, serve } from './support.mjs';

const site = await serve({ pages: { '/host.html': '<meta charset="utf-8"><body>' } });
const browser = await launch();
after(() => browser.close());

const RING = {
  population: { kind: 'ring', size: 12 },
  game: { kind: 'donation', benefit: 3, cost: 1 },
  fitness: 'exponential',
};

test('a sweep runs alone what cannot share, tells its progress, and equals the command', async () => {
  const fractions = [];
  const options = { runs: 2000, seed: 3, joint: true, onProgress: ({ fraction }) => fractions.push(fraction) };
  const found = await sweep('fixation', RING, { selection: [0.01, 0.02, 0.9] }, options);
  const line = 'sweep fixation --vary selection=0.01,0.02,0.9 --runs 2000 --seed 3 --joint';
  assert.deepEqual(found, JSON.parse(command(line.split(' '), RING)));
  assert.deepEqual(
    found.points.map(({ shared }) => shared),
    [true, true, false],
  );
  assert.ok(fractions.length > 2 && fractions.at(-1) > 0.999);
});

test('a sweep takes any analysis, names a bad point, and can be cancelled', async () => {
  const { points } = await sweep('theory', LABOR, { update: ['death-birth', 'imitation'] });
  assert.equal(points[1].result.criticalRatio, (await theory({ ...LABOR, update: 'imitation' })).criticalRatio);
  await assert.rejects(sweep('fixation', LABOR, { selection: [0.01, -1] }), /"selection":-1/);
  await assert.rejects(sweep('theory', LABOR, { ratio: 3 }), { field: 'vary' });
  await assert.rejects(sweep('curve', LABOR, { ratio: [3] }), { field: 'analysis' });
  const endless = { runs: 1e11, joint: true, signal: AbortSignal.timeout(300) };
  await assert.rejects(sweep('fixation', LABOR, { ratio: [2, 3] }, endless), { name: 'TimeoutError' });
});

test('a preset shares its runs unless it has a seed or a run count, with the digits of the command', async () => {
  const page = await open(browser, `${site.origin}/host.html`, { cores: 2 });
  const dataOf = (attributes) =>
    page.evaluate(
      async ([url, attributes]) => {
        const figure = document.createElement('edge-games-figure');
        Object.entries({ preset: 'fig2a', ...attributes }).forEach(([name, value]) => figure.setAttribute(name, value));
        document.body.replaceChildren(figure);
        await Promise.all([import(url), new Promise((resolve) => figure.addEventListener('done', resolve))]);
        return figure.data;
      },
      [`${site.url}embed/edgegames.js`, attributes],
    );
  const isShared = ({ notes }) => notes.some((note) => note.includes('share their runs'));
  assert.deepEqual(await dataOf({}), JSON.parse(command(['figure', 'fig2a', '--format', 'json'])).table);
  assert.ok(isShared(await dataOf({})));
  assert.ok(!isShared(await dataOf({ runs: 100 })));
  assert.ok(isShared(await dataOf({ runs: 100, joint: '' })));
  await close(page);
});

test('new work in the explorer shares its runs, and an old link does not', async () => {
  for (const [address, isJoint] of [
    [site.url, true],
    [linkTo(site, { scenario: LABOR, seed: 1 }), false],
  ]) {
    const page = await open(browser, address, { cores: 2 });
    const figure = page.locator('#fixation edge-games-figure');
    await figure.waitFor();
    assert.equal(await figure.evaluate((element) => element.scenario.joint === true), isJoint);
    if (isJoint) await page.getByRole('button', { name: 'More controls' }).click();
    assert.equal(await page.getByLabel('Dots of a curve share their runs').isChecked(), isJoint);
    await close(page);
  }
});
