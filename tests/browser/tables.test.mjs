// The importer's controls for tables: layout, encoding, two modes, and types that are spelt nearly alike.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { close, launch, linkTo, open, serve } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const START = { version: 1, population: { kind: 'ring', size: 10 }, game: { kind: 'donation', benefit: 5, cost: 1 } };

test('each question about a table is settled in the importer', async () => {
  const page = await open(browser, linkTo(site, { scenario: START, seed: 1, runs: 100 }));
  await page.locator('.controls').waitFor();
  const drop = (text) =>
    page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(text, (c) => c.charCodeAt(0))], 'ties.csv'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, text);
  const dialog = page.locator('dialog.importer');
  const asks = (words) => dialog.getByRole('alert').filter({ hasText: words }).waitFor();
  const counts = async () => {
    await dialog.locator('button.primary:enabled').waitFor();
    return (await dialog.locator('dd').allTextContents()).slice(0, 2).map(Number);
  };

  await drop('from,to,type\n1,1,kin\n1,2,KIN\n2,2,kin\n3,1,\xe9\n4,2,kin\n');
  await asks('two-mode');
  await dialog.getByLabel('Two-mode').click();
  assert.deepEqual(await counts(), [6, 5]);
  await dialog.getByLabel('Merge the types').check();
  await dialog.getByLabel('kin (4 rows)').waitFor();
  await dialog.getByRole('combobox', { name: 'Encoding' }).selectOption('windows-1251');
  await dialog.getByLabel('й (1 rows)').waitFor();
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await drop('a,x,y,z\nb,x\nc,y,w\n');
  await asks('neighbour list');
  await dialog.getByRole('button', { name: 'This layout is right' }).click();
  assert.deepEqual(await counts(), [7, 6]);
  await dialog.getByRole('combobox', { name: 'Layout' }).selectOption('matrix');
  await asks('matrix');
  await close(page);
});
