// Files that are easily misread give the same reading in JavaScript and on the page as in the command.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { readNetwork } from 'edgegames';
import { close, COMMAND, drop, launch, linkTo, open, review, root, serve } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const FOLDER = `${root}/tests/fixtures/doubtful`;
const CASES = Object.entries(JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8')));
const START = { version: 1, population: { kind: 'ring', size: 10 }, game: { kind: 'donation', benefit: 5, cost: 1 } };

async function explorer() {
  const page = await open(browser, linkTo(site, { scenario: START, seed: 1, runs: 100 }));
  await page.locator('.controls').waitFor();
  const dialog = page.locator('dialog.importer');
  const facts = async () => {
    await dialog.locator('button.primary:enabled').waitFor();
    return dialog.locator('dd').allTextContents();
  };
  return { page, dialog, facts };
}

test('readNetwork reports each sample as the command does', async () => {
  for (const [name, { args = [], weight }] of CASES) {
    const weighted = weight !== undefined || args.includes('--weighted');
    const direction = args.includes('both') ? 'both' : 'either';
    const flags = ['--format', 'json', '--direction', direction, ...(weighted ? ['--weighted'] : [])];
    const printed = JSON.parse(spawnSync(COMMAND, ['network', `${FOLDER}/${name}`, ...flags]).stdout);
    const reading = await readNetwork(new File([readFileSync(`${FOLDER}/${name}`)], name), { weighted, direction });
    for (const field of ['format', 'nodes', 'types', 'pairs', 'weight', 'notes', 'problem']) {
      assert.deepEqual(reading[field], printed[field], `${name}: ${field}`);
    }
  }
});

test('the page counts the nodes and pairs of each sample', async () => {
  const { page, dialog, facts } = await explorer();
  for (const [name, expected] of CASES.filter(([, { or, args }]) => !or && !args)) {
    await drop(page, name, readFileSync(`${FOLDER}/${name}`, 'utf8'));
    await review(page, name);
    assert.deepEqual((await facts()).slice(0, 2).map(Number), [expected.nodes, expected.pairs], name);
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await dialog.waitFor({ state: 'detached' });
  }
  await close(page);
});

test('the page names the odd ties, and takes either answer', async () => {
  const { page, dialog, facts } = await explorer();
  await drop(page, 'ties.csv', 'from,to,weight\na,b,2\nb,a,2\nb,c,3\nc,b,3\nc,d,4\nd,c,4\nd,e,5\n');
  await dialog.getByRole('alert').filter({ hasText: '"d" – "e"' }).waitFor();
  await dialog.getByRole('button', { name: 'The weights add up' }).click();
  assert.equal(Number((await facts()).at(-1)), 23);
  await dialog.getByLabel('Count a repeated tie once').click();
  await dialog.getByText('Each tie counts once').waitFor();
  assert.equal(Number((await facts()).at(-1)), 14);
  await close(page);
});
