// The page reads the formats of network programs, and lets the user overrule what it took a file for.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { close, launch, linkTo, open, review, root, serve } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const START = { version: 1, population: { kind: 'ring', size: 10 }, game: { kind: 'donation', benefit: 5, cost: 1 } };
const sample = (name) => readFileSync(`${root}/tests/fixtures/cases/${name}`);
const EXPECTED = JSON.parse(sample('expected.json'));

test('a dropped file shows its format, which can be changed', async () => {
  const page = await open(browser, linkTo(site, { scenario: START, seed: 1, runs: 100 }));
  await page.locator('.controls').waitFor();
  const dialog = page.locator('dialog.importer');
  const menu = dialog.getByRole('combobox', { name: 'Format' });
  const counts = async () => {
    await dialog.locator('button.primary:enabled').waitFor();
    return (await dialog.locator('dd').allTextContents()).slice(0, 2).map(Number);
  };
  const formats = {
    'node-link.json': 'node-link-json',
    'ties.csv.gz': 'edge-list',
    'ucinet-two-matrices.dl': 'ucinet-dl',
    'out.moths-flowers': 'konect',
  };
  for (const [name, format] of Object.entries(formats)) {
    if (await dialog.count()) await dialog.getByRole('button', { name: 'Cancel' }).click();
    await page.evaluate(
      ([bytes, name]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [Array.from(sample(name)), `ties ${name.length}${name[0]}`],
    );
    await review(page, `ties ${name.length}${name[0]}`);
    assert.deepEqual(await counts(), [EXPECTED[name].nodes, EXPECTED[name].pairs]);
    assert.equal(await menu.inputValue(), format);
  }
  await menu.selectOption('gml');
  await dialog.getByRole('alert').waitFor();
  await menu.selectOption('konect');
  assert.deepEqual(await counts(), [11, 14]);
  await close(page);
});
