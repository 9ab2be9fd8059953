// The first screen: the ways in, a dropped network's answer, and what a result leads on to.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { after, test } from 'node:test';
import { inPython, setUpProgram } from '../../scripts/toolchain.mjs';
import {
  assertAccessible,
  close,
  COMMAND,
  command,
  dataOf,
  drop,
  LABOR,
  launch,
  linkTo,
  open,
  root,
  serve,
  settled,
} from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const VILLAGE = `${root}/examples/village.csv`;
const textOf = async (page, selector) => (await page.locator(selector).textContent()).replace(/\s+/g, ' ').trim();
const legends = (page) => page.locator('.controls legend').allTextContents();

async function tabTo(page, name) {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press('Tab');
    if (
      await page.evaluate(
        (name) =>
          document.activeElement.matches('button') && document.activeElement.textContent.trim().startsWith(name),
        name,
      )
    )
      return;
  }
  assert.fail(`the keyboard does not reach ${name}`);
}

async function copied(page, within, label) {
  await page.locator(within).getByRole('button', { name: label }).click();
  const text = await page.locator('dialog textarea').inputValue();
  await page.getByRole('button', { name: 'Close' }).click();
  return text;
}

const inShell = (input) =>
  execFileSync(setUpProgram('SH'), ['-e'], {
    input,
    encoding: 'utf8',
    env: { ...process.env, PATH: dirname(COMMAND) + delimiter + process.env.PATH },
  });
const runPython = (input) =>
  execFileSync(inPython('python'), ['-X', 'utf8', '-W', 'ignore'], { input, encoding: 'utf8' });

for (const [way, answer, lead, sections] of [
  ["The paper's figures", /B\/C\s>\s2\.65/, 'fixation', ['Population', 'Game']],
  ['My own network', /favoured when B\/C\s>\s/, 'network', ['Population', 'Game']],
  ['A long run', /\d% cooperate/, 'evolution', ['Game', 'Evolution', 'Long runs']],
  ['Three strategies', /rock .*%, paper .*% and scissors/, 'triangle', ['Strategies', 'Game']],
]) {
  test(`"${way}" works by keyboard alone, and on a phone its answer and its first plot come before its controls`, async () => {
    const page = await open(browser, site.url, { viewport: { width: 390, height: 800 } });
    await page.locator('.verdict').waitFor();
    await tabTo(page, way);
    await page.keyboard.press('Enter');
    await page.locator(`.lead #${lead} canvas.plot`).waitFor();
    await page.locator('h1').filter({ hasText: answer }).waitFor();
    const tops = await Promise.all(
      ['h1', '.lead', '.controls'].map(async (part) => (await page.locator(part).boundingBox()).y),
    );
    assert.ok(tops[0] < 500 && tops[0] < tops[1] && tops[1] < tops[2], String(tops));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.deepEqual(await legends(page), sections);
    await assertAccessible(page);
    await tabTo(page, 'More controls');
    await page.keyboard.press('Enter');
    assert.equal((await legends(page)).length, 6);
    await close(page);
  });
}

test('a dropped network gets the answer of the command in one step, unless the user has chosen a game', async () => {
  const page = await open(browser, site.url);
  await page.getByRole('button', { name: 'Three strategies' }).click();
  await drop(page, '<b>village.csv', readFileSync(VILLAGE, 'utf8'));
  await page.locator('.lead #network canvas.plot').waitFor();
  assert.equal(await textOf(page, 'h1'), JSON.parse(command(['solve', VILLAGE])).verdict);
  assert.match(
    await textOf(page, '.question'),
    /^<b>village\.csv .*donation game \(B = 4, C = 1, mean payoffs\).*12 nodes.*death-birth/,
  );
  assert.equal(await page.locator('dialog').count(), 0);

  await page.getByLabel('Kind').selectOption('snowdrift');
  await drop(page, 'triangle.csv', 'from,to\na,b\nb,c\nc,a\nc,d\n');
  await page
    .locator('.question')
    .filter({ hasText: /triangle\.csv[^]*snowdrift game[^]*4 nodes/ })
    .waitFor();
  await close(page);
});

test('a workbook with several sheets asks which', async () => {
  const page = await open(browser, site.url);
  await page.getByRole('button', { name: 'My own network' }).click();
  await page.getByLabel('Choose a file…').setInputFiles(`${root}/tests/fixtures/two-sheets.xlsx`);
  await page.getByRole('dialog').getByRole('alert').filter({ hasText: 'sheet' }).waitFor();
  await page.getByRole('combobox', { name: 'Sheet' }).selectOption('winter');
  await page.getByRole('button', { name: 'Use this network' }).click();
  await page
    .locator('.question')
    .filter({ hasText: /two-sheets\.xlsx[^]*network of 7 nodes/ })
    .waitFor();
  await close(page);
});

test('an old link has all its controls, and keeps its game when a network is dropped', async () => {
  const page = await open(browser, linkTo(site, { scenario: LABOR, seed: 1, runs: 100 }));
  await page.locator('.verdict').waitFor();
  assert.equal((await legends(page)).length, 6);
  await drop(page, 'village.csv', readFileSync(VILLAGE, 'utf8'));
  await page
    .locator('.question')
    .filter({ hasText: /village\.csv[^]*division of labor/ })
    .waitFor();
  await close(page);
});

test('the copied command and Python give the digits on the page', async () => {
  const names = ["o'Neil", '$(x) "y"', 'Zoë\\', '`z`'];
  const edges = Array.from({ length: 18 }, (_, v) => [v, (v + 1) % 18]).concat([
    [0, 5],
    [0, 9],
  ]);
  const population = { kind: 'network', edges: edges.map((edge) => edge.map((v) => names[v] ?? v)) };
  const scenario = { population, game: { kind: 'threshold', benefit: 6, cost: 1, threshold: 2, accumulative: true } };
  const page = await open(browser, linkTo(site, { scenario, seed: 7, joint: true }));
  await page.locator('#fixation [data-state=done]').waitFor();
  await settled(page);
  const shown = await page.locator('edge-games-explorer').evaluate(({ findings }) => findings.results);
  const printed = inShell(await copied(page, '.findings', 'Copy as a command')).split(/^(?=\{)/m);
  assert.deepEqual(
    printed.map((text) => JSON.parse(text)),
    [shown.measure, shown.fixation],
  );
  const python = (await copied(page, '.findings', 'Copy as Python')).replace(
    /^print\((.*)\)$/gm,
    'print($1.difference.mean)',
  );
  assert.deepEqual(runPython(python).trim().split('\n').map(Number), [
    shown.measure.difference.mean,
    shown.fixation.difference.mean,
  ]);
  const { version } = JSON.parse(readFileSync(`${root}/package.json`));
  assert.match(
    await copied(page, '.findings', 'Copy a methods sentence'),
    new RegExp(`edgegames ${version} with the seed 7 .*threshold game.*18 nodes.*ω = 0.01`),
  );

  const dots = (await dataOf(page, '#fixation edge-games-figure')).rows
    .filter((row) => /^simulation/.test(row[1]))
    .map((row) => row[3]);
  const numbersIn = (text) => text.match(/-?\d[\d.]*(e-?\d+)?/g).map(Number);
  for (const [label, run] of [
    ['Copy as a command', inShell],
    ['Copy as Python', runPython],
  ]) {
    const again = numbersIn(run(await copied(page, '#fixation', label)));
    assert.ok(dots.length > 0 && dots.every((dot) => again.includes(dot)), label);
  }
  await close(page);
});
