// The explorer and the element in the system's Firefox. Playwright drives only its own build, so these use Puppeteer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { setUpProgram } from '../../scripts/toolchain.mjs';
import { command, FIREFOX_LIMIT, isCalm, LABOR, linkTo, root, serve, stateOfLength, watchWorkers } from './support.mjs';

const TIMEOUT = Number(process.env.BROWSER_TIMEOUT ?? 90_000);
const site = await serve({ headers: { 'access-control-allow-origin': '*' } });
const { hostname, port } = new URL(site.origin);
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath: setUpProgram('FIREFOX'),
  timeout: TIMEOUT,
  defaultViewport: { width: 1440, height: 1000 },
  extraPrefsFirefox: {
    // Lets a test read the clipboard without a prompt.
    'dom.events.testing.asyncClipboard': true,
    // Firefox's own background requests end at our server. Loopback addresses skip the proxy.
    'network.proxy.type': 1,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
  },
});
after(() => browser.close());

const SMALL = { scenario: { ...LABOR, population: { ...LABOR.population, size: 40 } }, seed: 3, runs: 1000 };
const FIXATION = '#fixation edge-games-figure';

/** Opens a page for the length of a test, which fails on any error in the page. */
async function open(context, url) {
  const [page, troubles] = [await browser.newPage(), []];
  page.setDefaultTimeout(TIMEOUT);
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.message));
  context.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.evaluateOnNewDocument(watchWorkers);
  await page.goto(url);
  return page;
}

const settled = (page) => page.waitForFunction(isCalm, { polling: 80 });
const field = (path) => `input[name="${path}"]`;
const valueOf = (page, selector) => page.$eval(selector, (input) => input.value);
const dataOf = (page, selector) => page.$eval(selector, (figure) => figure.data);
const verdict = (page) => page.$eval('h1', (heading) => heading.textContent.trim().replace(/\s/g, ' '));
const press = (page, name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();

async function type(page, path, text) {
  const input = await page.waitForSelector(field(path));
  await input.evaluate((input) => input.select());
  await input.type(text);
}

async function copyLink(page) {
  await press(page, 'Copy link');
  await page.waitForSelector('dialog[open]');
  assert.equal(await page.$eval('dialog [role=status]', (status) => status.textContent), 'Copied to the clipboard.');
  await press(page, 'Close');
  return page.evaluate(() => navigator.clipboard.readText());
}

test("Firefox: the explorer follows its controls, draws in colour, and has the command's digits", async (context) => {
  const page = await open(context, linkTo(site, SMALL));
  await type(page, 'scenario.population.size', 'many');
  await page.waitForSelector('.problem[role=alert]::-p-text(whole number)');
  await type(page, 'scenario.population.size', '30');
  await type(page, 'scenario.population.degrees[0]', '4');
  await type(page, 'scenario.population.degrees[1]', '2');
  await settled(page);
  assert.equal(await verdict(page), 'Cooperation is favoured when B/C > 4.17');

  const scenario = { ...LABOR, population: { ...LABOR.population, size: 30, degrees: [4, 2] } };
  const dots = (await dataOf(page, FIXATION)).rows.filter((row) => row[1].startsWith('simulation'));
  assert.equal(dots.length, 7);
  for (const [, , ratio, mean, se, runs, seed] of dots) {
    const native = command(['fixation', '--set', `ratio=${ratio}`, '--runs', runs, '--seed', seed], scenario);
    assert.deepEqual({ mean, se }, JSON.parse(native).difference);
  }

  await page.select('#theme', 'light');
  await page.waitForFunction(
    (selector) => {
      const canvas = document.querySelector(selector).shadowRoot.querySelector('canvas');
      const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
      const has = (red, green, blue) =>
        pixels.some((value, i) => i % 4 === 0 && value === red && pixels[i + 1] === green && pixels[i + 2] === blue);
      return pixels[0] === 255 && has(0x00, 0x72, 0xb2);
    },
    {},
    FIXATION,
  );
});

test('Firefox: Back and a copied link give the same digits, and a link of version 1 opens', async (context) => {
  const page = await open(context, linkTo(site, SMALL));
  await settled(page);
  const [first, link] = [await dataOf(page, FIXATION), await copyLink(page)];
  const address = await page.evaluate(() => location.href);
  await type(page, 'scenario.game.cost', '2');
  await page.waitForFunction((address) => location.href !== address, {}, address);
  await settled(page);
  assert.notDeepEqual(await dataOf(page, FIXATION), first);
  await page.evaluate(() => history.back());
  await page.waitForFunction((cost) => document.querySelector(cost).value === '1', {}, field('scenario.game.cost'));
  await settled(page);
  assert.deepEqual(await dataOf(page, FIXATION), first);

  const colleague = await open(context, link);
  await settled(colleague);
  assert.deepEqual(await dataOf(colleague, FIXATION), first);

  const old = await open(context, site.url + readFileSync(join(root, 'tests/fixtures/v1/link.txt'), 'utf8').trim());
  await old.waitForSelector('.verdict');
  assert.deepEqual([await valueOf(old, field('seed')), await valueOf(old, field('runs'))], ['5', '500']);
});

test('Firefox: a link of nearly the greatest length opens, is copied, and follows a change', async (context) => {
  const page = await open(context, linkTo(site, stateOfLength(FIREFOX_LIMIT - 25_000)));
  await page.waitForSelector('.verdict');
  const { length } = await copyLink(page);
  assert.ok(length > 1_000_000 && length <= FIREFOX_LIMIT, `${length} characters`);
  await page.evaluate(() => (window.address = location.href));
  await type(page, 'seed', '7');
  await page.waitForFunction(() => location.href !== window.address);
  assert.equal(await page.$('[role=alert]'), null);
});

test('Firefox: a network file is measured as the command measures it', async (context) => {
  const page = await open(context, linkTo(site, SMALL));
  await page.waitForSelector('.verdict');
  await (await page.$('.controls input[type=file]')).uploadFile(join(root, 'examples/village.csv'));
  await page.waitForSelector('::-p-text(measured on this network)');
  await page.select('select[aria-label=Kind]', 'volunteer');
  await settled(page);
  const asked = ['--set', 'game.kind=volunteer', '--runs', SMALL.runs, '--seed', SMALL.seed];
  const native = command(['measure', join(root, 'examples/village.json'), ...asked]);
  assert.equal(await verdict(page), JSON.parse(native).verdict);
});

test('Firefox: a figure from another origin runs under the documented CSP, and exports', async (context) => {
  const HOST = site.origin;
  const policy = `default-src 'self'; script-src 'self' ${HOST} 'wasm-unsafe-eval'; worker-src blob: ${HOST}; connect-src 'self' ${HOST}`;
  const body = `<!doctype html><meta charset="utf-8"><script type="module" src="${site.url}embed/edgegames.js"></script>
    <edge-games-figure preset="fig2a" runs="100"></edge-games-figure>`;
  const lab = await serve({ headers: { 'content-security-policy': policy }, pages: { '/index.html': body } });
  const page = await open(context, `${lab.origin}/`);
  const figure = await page.waitForSelector('[data-state=done]');
  const { svg, csv, width } = await figure.evaluate(async (figure) => ({
    svg: await (await figure.export('svg')).text(),
    csv: await (await figure.export('csv')).text(),
    width: (await createImageBitmap(await figure.export('png'))).width,
  }));
  assert.match(svg, /^<svg.*<circle/s);
  assert.match(csv, /simulation/);
  assert.equal(width, 2560);
});
