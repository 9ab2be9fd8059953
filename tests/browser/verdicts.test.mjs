// What the explorer says around a verdict holds in that very scenario.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as api from 'edgegames';
import { close, dataOf, launch, linkTo, open, serve, settled } from './support.mjs';

const [site, browser] = [await serve(), await launch()];
after(() => browser.close());

const DONATION = { kind: 'donation', benefit: 9, cost: 1, total: 'mean' };
const drawn = (size, degree) => ({ kind: 'layers', size, layers: [{ family: 'erdos-renyi', degree }] });

async function shown(scenario) {
  const page = await open(browser, linkTo(site, { scenario, seed: 1, runs: 100 }));
  await settled(page);
  const textOf = async (selector) => (await page.locator(selector).textContent()).replace(/\s+/g, ' ');
  const [verdict, numbers] = [await textOf('.verdict'), await textOf('.numbers')];
  const { notes } = await dataOf(page, '#fixation edge-games-figure');
  await close(page);
  return { verdict, numbers, notes: notes.join(' ') };
}

test('without selection nothing is favoured, even with mutation', async () => {
  const { verdict } = await shown({ population: drawn(20, 3), game: DONATION, selection: 0, mutation: 0.1 });
  assert.match(verdict, /Here ω = 0, so neither strategy is favoured/);
  assert.doesNotMatch(verdict, /, so \w+ is the more abundant/);
});

test('a verdict that leaves out mutation says so of its outcome', async () => {
  const { verdict } = await shown({ population: { kind: 'ring', size: 20 }, game: DONATION, mutation: 0.9 });
  assert.match(verdict, /so cooperation is favoured without mutation/);
});

test('a measurement that is not reliable names no winner, and is marked wherever it shows', async () => {
  const scenario = { population: drawn(60, 20), game: { kind: 'volunteer', benefit: 2, cost: 1 } };
  const measured = await api.measure(scenario, { runs: 100, seed: 1 });
  const { verdict, numbers, notes } = await shown(scenario);
  assert.equal(measured.reliable, false);
  assert.match(verdict, /not reliable.{1,4}Here B\/C = 2\./);
  assert.equal(verdict.includes('± one standard error'), measured.verdict.includes('±'));
  assert.match(numbers, /First order, not reliable/);
  for (const warning of measured.warnings) assert.ok(verdict.includes(warning), warning);
  assert.match(notes, /A pale line is not reliable/);
});
