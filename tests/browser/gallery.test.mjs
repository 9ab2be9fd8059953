// Every preset, the live network, and the accessibility of every page.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import {
  assertAccessible,
  close,
  LABOR,
  launch,
  linkTo,
  open,
  PRESETS,
  review,
  root,
  serve,
  settled,
} from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

test('figures wait to be seen, and then every preset finishes', async () => {
  const page = await open(browser, `${site.url}gallery.html`);
  await page.locator('#fig1 [data-state=done]').waitFor();
  assert.equal(await page.locator('#fig5b edge-games-figure').evaluate((figure) => figure.data), null);
  assert.deepEqual(
    (await page.locator('.card').evaluateAll((cards) => cards.map(({ id }) => id))).sort(),
    PRESETS.toSorted(),
  );

  // The benchmark runs them at their default effort. All are set first, since a scroll also starts the neighbours.
  await page.locator('.card edge-games-figure').evaluateAll((figures) => {
    for (const figure of figures)
      figure.runs = /spatial|strong|^loners/.test(figure.preset) ? 2 : /fig(4|5b)/.test(figure.preset) ? 30 : 600;
  });
  for (const preset of PRESETS) {
    const figure = page.locator(`#${preset} edge-games-figure`);
    await figure.scrollIntoViewIfNeeded();
    await page.locator(`#${preset} [data-state=done]`).waitFor();
    const { rows, inked } = await figure.evaluate((figure) => {
      const canvas = figure.shadowRoot.querySelector('canvas');
      const pixels = canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
      return {
        rows: figure.data.rows,
        inked: !canvas || pixels.some((value, i) => i % 4 === 0 && Math.abs(value - pixels[i + 2]) > 20),
      };
    });
    assert.ok(rows.length > 0 && inked, preset);
    assert.equal(
      rows.some((row) => /simulation/.test(row[1])),
      /fig(2a|2c|4|5|S1)|spatial|strong|star/.test(preset),
      preset,
    );
  }
  await assertAccessible(page);

  const link = page.locator('#fig2d').getByRole('link');
  const before = await link.getAttribute('href');
  await page.locator('#fig2d').getByRole('slider').fill('10');
  await page.locator(`#fig2d a:not([href="${before}"])`).click();
  await page.locator('#sweep').scrollIntoViewIfNeeded();
  await page.locator('#sweep [data-state=done]').waitFor();
  assert.equal(await page.getByRole('textbox', { name: 'Degree g₂' }).inputValue(), '9');
  assert.ok(await page.getByLabel('Beside the undivided game').isChecked());
  await close(page);
});

test('the network works from the keyboard, and runs until it is absorbed', async () => {
  const page = await open(browser, `${site.url}embed/frame.html?preset=fig1&controls`);
  await page.locator('canvas.plot').press('ArrowRight');
  const describe = async () => {
    const [, strategy, s1, s2, payoff] = /Node 0 plays (.)\. .* (\d) of 3 .* (\d) of 1 .* = (.+)\./.exec(
      await page.locator('.selected').textContent(),
    );
    const produces = s2 > 0 && (strategy === 'A' || s1 > 0);
    assert.equal(Number(payoff.replace('−', '-')), 4 * produces - (strategy === 'A'));
    return strategy;
  };
  const before = await describe();
  await page.keyboard.press('Enter');
  assert.notEqual(await describe(), before);
  await page.getByRole('button', { name: 'Step × N' }).press('Enter');
  await page.getByText('t = 1.00').waitFor();
  await page.getByLabel('Time steps a second').selectOption('64');
  await page.getByRole('button', { name: 'Play' }).press('Enter');
  await page.getByText('absorbed').waitFor();
  await assertAccessible(page);
  await close(page);
});

test('the explorer is accessible, with its dialogs, and fits a phone', async () => {
  const page = await open(browser, linkTo(site, { scenario: LABOR, seed: 1, runs: 200 }), {
    viewport: { width: 390, height: 8000 },
  });
  await settled(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await page.locator('#fixation').getByRole('button', { name: 'Data table' }).click();
  await page.getByRole('textbox', { name: 'Size N' }).fill('x');
  await page.getByRole('alert').waitFor();
  await assertAccessible(page);
  await page.getByLabel('Open a network file…').setInputFiles(`${root}/examples/village.csv`);
  await review(page, 'village.csv');
  await page.getByText('Tied pairs').waitFor();
  await assertAccessible(page);
  await close(page);
});
