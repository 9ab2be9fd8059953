// The release build of the explorer, from a sub-path and with no special headers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { close, command, dataOf, LABOR, launch, linkTo, open, root, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const SMALL = { scenario: { ...LABOR, population: { ...LABOR.population, size: 40 } }, seed: 3, runs: 2500 };
const verdict = async (page) => (await page.locator('h1').textContent()).trim().replaceAll('\u00a0', ' ');
const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const dots = ({ rows }) => rows.filter((row) => row[1].startsWith('simulation'));
const FIXATION = '#fixation edge-games-figure';

test('it opens on an example, follows a control, and its dots are right', async () => {
  const page = await open(browser, site.url);
  await page.locator(`${FIXATION}[data-state=running]`).waitFor();
  assert.equal(await verdict(page), 'Cooperation is favoured when B/C > 2.65');
  await box(page, 'Degree g₁').fill('4');
  await box(page, 'Degree g₂').fill('2');
  await settled(page);
  assert.equal(await verdict(page), 'Cooperation is favoured when B/C > 4.17');

  const reference = JSON.parse(readFileSync(`${root}/tests/reference/fixation.json`))[2];
  const shown = await page.locator('.numbers tr').last().locator('td').first().textContent();
  const [mean, se] = shown.split('±').map(Number);
  assert.ok(Math.abs(mean - reference.rhoA.mean) < 4 * se + 0.003 * mean, shown);

  // Each dot belongs to the new degrees, and on its own runs has the digits that the command gives.
  await page.getByRole('button', { name: 'More controls' }).click();
  await page.getByLabel('Dots of a curve share their runs').uncheck();
  await settled(page);
  const found = dots(await dataOf(page, FIXATION));
  assert.equal(found.length, 7);
  for (const [, , ratio, difference, error, runs, seed] of [found[0], found[4]]) {
    const native = JSON.parse(
      command(['fixation', '--set', `ratio=${ratio}`, '--runs', runs, '--seed', seed], reference.scenario),
    );
    assert.deepEqual({ mean: difference, se: error }, native.difference);
  }
  await close(page);
});

test('bad input gets a message beside its control, and nothing is lost', async () => {
  const page = await open(browser, linkTo(site, SMALL));
  await settled(page);
  const before = await dataOf(page, FIXATION);
  for (const [name, text, words] of [
    ['Size N', 'many', /Give a whole number/],
    ['Degree g₂', '0', /needs k ≥ 3/],
    ['Degree g₂', '1001', /limit of 1,000/],
    ['Cost C', '200', /fitness must be positive/],
    ['Seed', '-1', /whole number/],
  ]) {
    const good = await box(page, name).inputValue();
    await box(page, name).fill(text);
    await page
      .locator(`.field:has([aria-invalid=true][aria-label="${name}"]) + .problem`)
      .filter({ hasText: words })
      .waitFor();
    assert.equal(await box(page, name).inputValue(), text);
    assert.deepEqual(await dataOf(page, FIXATION), before);
    await box(page, name).fill(good);
    await page.locator('.problem').first().waitFor({ state: 'detached' });
    await settled(page);
  }
  await close(page);
});

test('the page says when the simulation goes against the verdict', async () => {
  // On any regular graph with N = 30 and k = 4, the true threshold is (N − 2)/(N/k − 2) = 5.09, not k.
  const population = { kind: 'random-regular', size: 30, degrees: [4] };
  const scenario = { population, game: { kind: 'donation', benefit: 4.2, cost: 1 } };
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 3000 }));
  await settled(page);
  assert.match(await page.locator('.verdict').textContent(), /simulation finds that defection is favoured/);
  await page.locator('[name="scenario.game.benefit"]').fill('6');
  await settled(page);
  assert.doesNotMatch(await page.locator('.verdict').textContent(), /simulation finds/);
  await close(page);
});

test('games follow their edge types when one is removed', async () => {
  const population = { kind: 'random-regular', size: 30, degrees: [2, 4, 2] };
  const games = [3, 5, 7].map((benefit) => ({ kind: 'volunteer', benefit, cost: 1 }));
  const page = await open(
    browser,
    linkTo(site, { scenario: { population, game: { kind: 'per-type', games } }, runs: 100 }),
  );
  const field = (name) => page.locator(`[name="scenario.game.${name}"]`);
  await page.getByLabel('Kind', { exact: true }).selectOption('formula');
  await field('a').fill('B * s2 / g3 - C');
  await field('b').fill('s1');
  await page.getByLabel('Remove type 1').click();
  await page.getByRole('alert').filter({ hasText: 'removed_s1' }).waitFor();
  assert.equal(await field('a').inputValue(), 'B * s1 / g2 - C');
  await page.getByLabel('Kind', { exact: true }).selectOption('per-type');
  assert.deepEqual(
    [await field('games[0].benefit').inputValue(), await field('games[1].benefit').inputValue()],
    ['5', '7'],
  );

  // A game that is set aside outlasts a population with fewer types.
  await page.getByRole('button', { name: 'Add an edge type' }).click();
  await field('games[2].benefit').fill('9');
  await page.getByLabel('Kind', { exact: true }).selectOption('donation');
  for (const kind of ['ring', 'random-regular']) await page.getByLabel('Network', { exact: true }).selectOption(kind);
  await page.getByLabel('Kind', { exact: true }).selectOption('per-type');
  assert.equal(await field('games[2].benefit').inputValue(), '9');
  await close(page);
});

test('Stop ends all work, and it can run again', async () => {
  const page = await open(browser, linkTo(site, { ...SMALL, runs: 1e9 }));
  await page.waitForFunction(
    (selector) => document.querySelector(selector)?.data?.rows[0][1].startsWith('simulation'),
    FIXATION,
  );
  await page.locator('.progress').getByText(/left/).waitFor();
  await page.locator('.progress button').click();
  await page.locator(`${FIXATION}[data-state=stopped]`).waitFor();
  await page.waitForFunction(() => window.workers.every((worker) => worker.open.size === 0));
  await page.locator('.progress').getByRole('button', { name: 'Run again' }).click();
  await page.locator(`${FIXATION}[data-state=running]`).waitFor();
  await close(page);
});

test('a link, a reload, Back, a saved file and both embed codes give the same digits', async () => {
  const page = await open(browser, linkTo(site, SMALL));
  await settled(page);
  const [first, address] = [await dataOf(page, FIXATION), page.url()];
  await box(page, 'Cost C').fill('0.5');
  await page.waitForURL((url) => url.href !== address);
  await settled(page);
  const second = await dataOf(page, FIXATION);
  assert.notDeepEqual(dots(second), dots(first));

  const copy = async (name, form) => {
    await page.getByRole('button', { name }).click();
    if (form)
      await page
        .getByLabel('Form')
        .selectOption(form)
        .then(() => page.waitForFunction(() => document.querySelector('dialog textarea').value.startsWith('<iframe')));
    await page.getByText('Copied to the clipboard').waitFor();
    await page.getByRole('button', { name: 'Close' }).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const [link, script, iframe] = [
    await copy('Copy link'),
    await copy('Copy embed code'),
    await copy('Copy embed code', 'iframe'),
  ];
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save scenario' }).click(),
  ]);
  assert.equal(JSON.parse(command(['theory', await download.path()])).criticalRatio.toFixed(2), '2.65');

  for (const [act, expected] of [
    [() => page.reload(), second],
    [() => page.goBack(), first],
    [async () => page.getByLabel('Open scenario…').setInputFiles(await download.path()), second],
  ]) {
    await act();
    await page.waitForFunction(
      (cost) => document.querySelector('[name="scenario.game.cost"]')?.value === cost,
      expected === first ? '1' : '0.5',
    );
    await settled(page);
    assert.deepEqual(await dataOf(page, FIXATION), expected);
  }
  await close(page);

  const colleague = await open(browser, link, { cores: 1 });
  await settled(colleague);
  assert.deepEqual(await dataOf(colleague, FIXATION), second);
  site.pages['/pasted.html'] = `<meta charset="utf-8">${script}${iframe}`;
  await colleague.goto(`${site.origin}/pasted.html`);
  for (const frame of [colleague, colleague.frameLocator('iframe')])
    assert.deepEqual(await dataOf(frame, 'edge-games-figure[data-state=done]'), second);
  await colleague.goto(link.slice(0, -3));
  await colleague.getByRole('alert').filter({ hasText: 'cut off' }).waitFor();
  await close(colleague);
});

test('a link of version 1 opens whole', async () => {
  const fixture = (name) => readFileSync(`${root}/tests/fixtures/v1/${name}`, 'utf8').trim();
  const page = await open(browser, site.url + fixture('link.txt'));
  await settled(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save scenario' }).click(),
  ]);
  assert.deepEqual(JSON.parse(readFileSync(await download.path())), JSON.parse(fixture('scenario.json')));
  const values = await Promise.all(
    ['seed', 'runs', 'sweep.x.to'].map((name) => page.locator(`[name="${name}"]`).inputValue()),
  );
  assert.deepEqual(values, ['5', '500', '0.03']);
  assert.deepEqual(
    await Promise.all(
      ['Show by', 'Estimator', 'Sweep'].map((name) => page.getByRole('combobox', { name, exact: true }).inputValue()),
    ),
    ['type', 'count', 'critical'],
  );
  await close(page);
});

test('formulas, parameters and a pasted table', async () => {
  const page = await open(browser, linkTo(site, { ...SMALL, runs: 200 }));
  await page.getByLabel('Kind').selectOption('formula');
  await box(page, 'A gets').fill('B * s - C * k +');
  await page.getByRole('alert').filter({ hasText: 'Column 16' }).waitFor();
  await box(page, 'A gets').fill('B * s - C * k');
  await box(page, 'B gets').fill('B * s');
  await page.getByLabel('B, slider').fill('7');
  await page.getByText('Here B/C = 7, so cooperation').waitFor();
  assert.equal(await verdict(page), 'Cooperation is favoured when B/C > 6');

  await page.getByLabel('Kind').selectOption('table');
  assert.equal(await box(page, 'a at 1, 2').inputValue(), '15');
  const rows = [0, 1, 2].flatMap((s1) => [0, 1, 2, 3, 4].map((s2) => [s1, s2, 3, 1].join('\t')));
  await page.getByLabel('Paste a payoff table').fill(['s1\ts2\ta\tb', ...rows.slice(1)].join('\n'));
  await page.getByRole('alert').filter({ hasText: 'missing for s = (0, 0)' }).waitFor();
  await page.getByLabel('Paste a payoff table').fill(rows.join('\n'));
  await page.getByRole('heading', { name: /A is favoured over B.* = 2 ω/ }).waitFor();
  await close(page);
});

test('a dropped network is shown first, then measured, and a new game is answered without new runs', async () => {
  const page = await open(browser, linkTo(site, { ...SMALL, runs: 20_000 }));
  await page.locator('.controls').waitFor();
  const text = `${readFileSync(`${root}/examples/village.csv`, 'utf8')}far,away,kin\n`;
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'village.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await page.getByRole('alert').filter({ hasText: '2 components' }).waitFor();
  assert.ok(await page.getByRole('button', { name: 'Use this network' }).isDisabled());
  await page.getByLabel('Use the largest component (12 nodes)').check();
  await page.getByRole('button', { name: 'Use this network' }).click();
  await page.getByText('measured on this network').first().waitFor();
  await settled(page);

  await page.evaluate(() => (window.asked = []));
  await page.getByLabel('Kind').selectOption('volunteer');
  await settled(page);
  const asked = ['--set', 'game.kind=volunteer', '--runs', 20_000, '--seed', 3];
  const native = JSON.parse(command(['measure', `${root}/examples/village.json`, ...asked]));
  assert.equal(await verdict(page), native.verdict);
  assert.equal(
    await page.evaluate(
      () =>
        window.asked.filter(({ operation, input }) => operation === 'batch' && input.plan.includes('measure')).length,
    ),
    0,
  );
  await page.getByRole('row', { name: /Exact chain 0\.\d+/ }).waitFor();
  await close(page);
});

test('hostile names stay text in the page, the embed code and the exports', async () => {
  const types = ['<img src=x onerror=alert(1)></script>', '=1+1'];
  const state = {
    ...SMALL,
    runs: 200,
    scenario: { ...SMALL.scenario, population: { ...SMALL.scenario.population, types } },
    sigma: { by: 'type' },
  };
  const page = await open(browser, linkTo(site, state), { viewport: { width: 1440, height: 3000 } });
  await settled(page);
  for (const panel of ['#sigma', '#network']) {
    await page.locator(panel).getByRole('button', { name: 'Data table' }).click();
    await page.locator(panel).getByRole('cell', { name: types[0] }).first().waitFor();
    await page.locator(`${panel} canvas.plot`).press('ArrowRight');
    const [svg, csv] = await page
      .locator(`${panel} edge-games-figure`)
      .evaluate((figure) => Promise.all(['svg', 'csv'].map(async (format) => (await figure.export(format)).text())));
    const parsed = await page.evaluate((svg) => {
      const root = new DOMParser().parseFromString(svg, 'image/svg+xml');
      return {
        foreign: root.querySelectorAll('img, script, parsererror').length,
        record: JSON.parse(root.querySelector('metadata').textContent),
      };
    }, svg);
    assert.deepEqual([parsed.foreign, parsed.record.figure.scenario.population.types], [0, types]);
    assert.ok(csv.includes('\n"\'=1+1') && !/(^|,)"?[=+@]/m.test(csv.replace(/"\{.*\}"/, '')));
  }
  await page.getByRole('button', { name: 'Copy embed code' }).click();
  assert.ok(!(await page.locator('dialog textarea').inputValue()).includes('<img'));
  assert.equal(await page.locator('img[src=x]').count(), 0);
  await close(page);
});

test('each edge type takes its own family, and its fields can be swept', async () => {
  const game = { kind: 'donation', benefit: 8, cost: 1 };
  const page = await open(browser, linkTo(site, { ...SMALL, scenario: { ...SMALL.scenario, game }, runs: 200 }));
  const menu = (name) => page.getByRole('combobox', { name, exact: true });
  await menu('Network').selectOption('layers');
  await box(page, 'Size N').fill('20');
  await menu('Family of type 2').selectOption('small-world');
  const degree = page.getByRole('group', { name: 'Edge type 2' }).getByRole('textbox', { name: 'Mean degree' });
  await degree.fill('1');
  await page.locator('.field:has([aria-invalid=true]) + .problem').filter({ hasText: 'Take 2.' }).waitFor();
  await degree.fill('3');
  await settled(page);
  await page.locator('option[value="population.layers[1].rewiring"]').first().waitFor({ state: 'attached' });

  const layers = [
    { family: 'scale-free', degree: 4 },
    { family: 'small-world', degree: 3 },
  ];
  const [, , ratio, mean, se, runs, seed] = dots(await dataOf(page, FIXATION))[0];
  const scenario = { population: { kind: 'layers', size: 20, layers }, game };
  const native = command(['fixation', '--set', `ratio=${ratio}`, '--runs', runs, '--seed', seed], scenario);
  assert.deepEqual({ mean, se }, JSON.parse(native).difference);
  await close(page);
});
