// The benchmarks that need Chromium. docs/performance.md gives the method. Name sections to run only those.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  close,
  command,
  gzippedSize,
  LABOR,
  launch,
  linkTo,
  open,
  root,
  serve,
  settled,
  SIZE_BUDGET,
  STUCK,
} from '../tests/browser/support.mjs';

const site = await serve({ pages: { '/host.html': '<meta charset="utf-8"><body>' } });
const browser = await launch();
const MODULE = `${site.url}embed/edgegames.js`;

/** @param {string} name @param {string} found @param {string} [target] @param {boolean} [met] */
function row(name, found, target = '', met = undefined) {
  console.log(
    `${name.padEnd(62)} ${found.padStart(26)}   ${target.padEnd(14)} ${met === undefined ? '' : met ? 'met' : 'MISSED'}`,
  );
}

/** Runs a function in a fresh page. It gets the module's address and `input`. */
async function inPage(cores, work, input) {
  const page = await open(browser, `${site.origin}/host.html`, { cores });
  await page.evaluate(() => {
    window.longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (window.longest = Math.max(window.longest, duration))),
    ).observe({ type: 'longtask' });
  });
  const result = await page.evaluate(work, [MODULE, input]);
  await close(page);
  return result;
}

async function size() {
  site.requests.length = 0;
  const first = await inPage(2, async ([url]) => {
    const [start, figure] = [performance.now(), document.createElement('edge-games-figure')];
    figure.setAttribute('preset', 'fig2a');
    document.body.append(figure);
    await Promise.all([import(url), new Promise((resolve) => figure.addEventListener('plot', resolve))]);
    return performance.now() - start;
  });
  const kilobytes = (/** @type {number} */ bytes) => `${(bytes / 1000).toFixed(0)} KB`;
  const bytes = await gzippedSize(site.requests.filter((path) => path.includes('/embed/')));
  row('what a preset figure fetches, gzipped', kilobytes(bytes), `≤ ${kilobytes(SIZE_BUDGET)}`, bytes <= SIZE_BUDGET);
  row('the file readers, gzipped', kilobytes(await gzippedSize(['readers.wasm'])));
  row('time to the first plot, over loopback', `${first.toFixed(0)} ms`);
}

async function speed() {
  const RUNS = 60_000;
  const inWorkers = (cores) =>
    inPage(
      cores,
      async ([url, [scenario, runs]]) => {
        const { fixation } = await import(url);
        await fixation(scenario, { runs: 10_000, seed: 2 });
        const start = performance.now();
        await fixation(scenario, { runs, seed: 1 });
        return performance.now() - start;
      },
      [LABOR, RUNS],
    );
  const natively = () => {
    const start = performance.now();
    command(['fixation', '--runs', RUNS, '--seed', 1, '--threads', 1], LABOR);
    return performance.now() - start;
  };
  // Other work on the machine only adds time, so each is the best of several, taken in turn.
  const rounds = [];
  for (let i = 0; i < 5; i++) rounds.push([natively(), await inWorkers(1), await inWorkers(2)]);
  const [native, one, two] = [0, 1, 2].map((i) => Math.min(...rounds.map((round) => round[i])));
  row('wasm time over native time', `${(one / native).toFixed(2)}×`, '≤ 1.5×', one / native <= 1.5);
  row('speed of two workers over one', `${(one / two).toFixed(2)}×`, '≥ 1.7×', one / two >= 1.7);
}

async function evolve() {
  const scenario = JSON.parse(readFileSync(join(root, 'examples/lattice.json')));
  const ratios = Array.from({ length: 32 }, (_, i) => 3.8 + i / 20);
  for (const [name, vary, steps] of [
    ['one run', undefined, 10_000],
    ['32 points', { ratio: ratios }, 3000],
  ]) {
    const inWasm = async ([url, [scenario, vary, steps]]) => {
      const { evolve, sweep } = await import(url);
      const run = (options) => (vary ? sweep('evolve', scenario, vary, options) : evolve(scenario, options));
      await run({ steps: 300, runs: 1, seed: 2 });
      const start = performance.now();
      await run({ steps, runs: 1, seed: 1 });
      return performance.now() - start;
    };
    const natively = () => {
      const [start, job] = [performance.now(), vary ? ['sweep', 'evolve', '--vary', `ratio=${ratios}`] : ['evolve']];
      command([...job, '--steps', steps, '--runs', 1, '--seed', 1, '--threads', 1], scenario);
      return performance.now() - start;
    };
    const rounds = [];
    for (let i = 0; i < 3; i++) rounds.push([natively(), await inPage(1, inWasm, [scenario, vary, steps])]);
    const [native, wasm] = [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])));
    row(
      `evolve, ${name}: wasm time over native time`,
      `${(wasm / native).toFixed(2)}×`,
      '≤ 1.5×',
      wasm <= 1.5 * native,
    );
  }
  const frames = await framesOf({ ...scenario, population: { kind: 'lattice', width: 300 } });
  row('frames a second of a live lattice, 300 × 300', frames.toFixed(0), 'about 60', frames >= 57);
}

async function stop() {
  const delay = await inPage(
    2,
    async ([url, scenario]) => {
      const { fixation } = await import(url);
      await fixation(scenario, { estimator: 'count', maxUpdates: 1e15, signal: AbortSignal.timeout(1000) }).catch(
        () => undefined,
      );
      // This job queues behind anything that is still running.
      const start = performance.now();
      await fixation({ ...scenario, selection: 0 }, { estimator: 'count', runs: 1 });
      return performance.now() - start;
    },
    STUCK,
  );
  row('from Stop inside one endless run to the next result', `${delay.toFixed(0)} ms`, '≤ 200 ms', delay <= 200);
}

/** The seconds that Fig 2a takes in a fresh page. */
function timeFig2a(cores, joint) {
  return inPage(
    cores,
    async ([url, joint]) => {
      const [start, figure] = [performance.now(), document.createElement('edge-games-figure')];
      Object.assign(figure, { preset: 'fig2a', joint });
      document.body.append(figure);
      await Promise.all([import(url), new Promise((resolve) => figure.addEventListener('done', resolve))]);
      return (performance.now() - start) / 1000;
    },
    joint,
  );
}

let separateRuns;
/** What no preset, and no dropped network, should pass: a third of the time of Fig 2a with separate runs. */
const allowance = async () => (separateRuns ??= await timeFig2a(2, false)) / 3;

async function joint() {
  const [shared, separate] = [await timeFig2a(1, true), await timeFig2a(1, false)];
  row(
    'Fig 2a on one worker, shared over separate runs',
    `${(separate / shared).toFixed(1)}× (${shared.toFixed(1)} s)`,
    '≥ 4×',
    separate >= 4 * shared,
  );
  const seconds = await inPage(
    1,
    async ([url, scenario]) => {
      const { sweep } = await import(url);
      const times = [];
      for (const joint of [true, false]) {
        const start = performance.now();
        await sweep('fixation', scenario, { ratio: [1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5] }, { seed: 1, joint });
        times.push((performance.now() - start) / 1000);
      }
      return times;
    },
    LABOR,
  );
  row(
    '  a curve of 8 points',
    `${(seconds[1] / seconds[0]).toFixed(1)}× (${seconds[0].toFixed(1)} s)`,
    '≥ 4×',
    seconds[1] >= 4 * seconds[0],
  );
}

async function presets() {
  const most = await allowance();
  row('Fig 2a with separate runs, on two workers', `${(3 * most).toFixed(1)} s`);
  const names = Object.keys(JSON.parse(readFileSync(join(root, 'presets/paper.json')))).filter((name) =>
    name.startsWith('fig'),
  );
  for (const preset of names) {
    const { clear, done, longest } = await inPage(
      2,
      async ([url, preset]) => {
        const [start, figure] = [performance.now(), document.createElement('edge-games-figure')];
        figure.setAttribute('preset', preset);
        document.body.append(figure);
        const history = [];
        const note = () =>
          history.push([
            (performance.now() - start) / 1000,
            figure.data.rows.filter((row) => /simulation/.test(row[1])),
          ]);
        const timer = setInterval(() => figure.data && note(), 500);
        await Promise.all([import(url), new Promise((resolve) => figure.addEventListener('done', resolve))]);
        clearInterval(timer);
        note();
        // Clear: nine dots in ten are there, with a 95% interval under a twentieth of the range of all dots.
        const [done, dots] = history.at(-1);
        const range = Math.max(...dots.map((dot) => dot[3])) - Math.min(...dots.map((dot) => dot[3]));
        const isClear = ([, shown]) => shown.filter((dot) => 1.96 * dot[4] < range / 20).length >= 0.9 * dots.length;
        return {
          clear: history.find((entry) => (dots.length === 0 ? entry[0] === done : isClear(entry)))?.[0] ?? Infinity,
          done,
          longest: window.longest,
        };
      },
      preset,
    );
    row(
      `${preset}: clear, and complete`,
      `${clear.toFixed(1)} s, ${done.toFixed(1)} s`,
      `≤ ${most.toFixed(1)} s`,
      done <= most,
    );
    if (['fig2a', 'fig2c'].includes(preset)) {
      row('  the longest main-thread task', longest ? `${longest} ms` : 'under 50 ms', '≤ 50 ms', longest <= 50);
    }
  }
}

/** The frames a second of a live network. */
function framesOf(scenario) {
  return inPage(
    2,
    async ([url, scenario]) => {
      const figure = Object.assign(document.createElement('edge-games-figure'), { scenario, view: 'network' });
      document.body.append(figure);
      await Promise.all([import(url), new Promise((resolve) => figure.addEventListener('done', resolve))]);
      await new Promise((resolve) => setTimeout(resolve, 500));
      figure.shadowRoot.querySelector('.play').click();
      let count = 0;
      for (const end = performance.now() + 2000; performance.now() < end; count++)
        await new Promise(requestAnimationFrame);
      return count / 2;
    },
    scenario,
  );
}

async function network() {
  const frames = await framesOf({ ...LABOR, population: { ...LABOR.population, size: 1000 } });
  row('frames a second of a live network, N = 1,000', frames.toFixed(0), '≥ 30', frames >= 30);

  const { times, longest } = await inPage(2, async ([url]) => {
    const { readNetwork } = await import(url);
    const edges = (count) =>
      Array.from(
        { length: count },
        (_, i) => `n${i >> 2},n${((i >> 2) + [1, 7, 101, 5003][i % 4]) % (count / 4)},t${i % 2}\n`,
      );
    const files = [20_000, 250_000, 1_000_000].map((count) => new Blob([edges(count).join('')]));
    await new Promise((resolve) => setTimeout(resolve, 200));
    const times = [];
    window.longest = 0;
    for (const file of files) {
      const start = performance.now();
      if ((await readNetwork(file)).problem) throw new Error('the file was refused');
      times.push(performance.now() - start);
    }
    await new Promise((resolve) => setTimeout(resolve, 200));
    return { times, longest: window.longest };
  });
  const growth = times[2] / times[1] / 4;
  row(
    'time for an edge, 10⁶ edges over 250,000',
    `${growth.toFixed(2)}× (${(times[2] / 1000).toFixed(1)} s)`,
    'about 1',
    growth < 1.5,
  );
  row('  the longest main-thread task', longest ? `${longest} ms` : 'under 50 ms');
}

async function slider() {
  const page = await open(browser, linkTo(site, { scenario: LABOR, seed: 1 }), { cores: 2 });
  await settled(page);
  const delays = await page.evaluate(async () => {
    const [input, figure, delays] = [
      document.querySelector('[aria-label="Benefit B, slider"]'),
      document.querySelector('#drift edge-games-figure'),
      [],
    ];
    for (let i = 0; i < 41; i++) {
      const start = performance.now();
      input.value = 5 + i / 10;
      input.dispatchEvent(new Event('input'));
      await new Promise((resolve) => figure.addEventListener('plot', resolve, { once: true }));
      delays.push(performance.now() - start);
    }
    return delays.sort((a, b) => a - b);
  });
  row(
    'from a slider to the new curve in the explorer, median',
    `${delays[20].toFixed(0)} ms`,
    '≤ 100 ms',
    delays[20] <= 100,
  );
  await close(page);
}

/** Seconds from the drop to the verdict and to the last plot, and the longest task of the main thread. */
async function timeDropped(scenario, height) {
  const start = { ...scenario, population: { kind: 'random-regular', size: 20, degrees: [2, 2] } };
  const page = await open(browser, linkTo(site, { scenario: start, seed: 1, joint: true }), {
    cores: 2,
    viewport: { width: 1440, height },
  });
  await settled(page);
  const file = command(['edges'], scenario).replace(/,[^,\n]*$/gm, '');
  const times = await page.evaluate(async (file) => {
    let longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration))),
    ).observe({ type: 'longtask' });
    const start = performance.now();
    const until = async (/** @type {() => unknown} */ isSo) => {
      while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 10));
      return (performance.now() - start) / 1000;
    };
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([file], 'ties.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    const verdict = await until(() => /surely weak/.test(document.querySelector('.verdict').textContent));
    // The figures of the scenario before are replaced once the verdict is complete.
    await until(() => document.querySelector('.plots[aria-busy=false]'));
    const isDone = (figure) => figure.state === 'done' || figure.getBoundingClientRect().top > innerHeight;
    const plots = await until(() => [...document.querySelectorAll('edge-games-figure')].every(isDone));
    const rows = [...document.querySelectorAll('edge-games-figure')].flatMap((figure) => figure.data?.rows ?? []);
    return { verdict, plots, longest, hollow: rows.filter((row) => row.includes('not reliable')).length };
  }, file);
  await close(page);
  return times;
}

/** The explorer's first figure, against that of the built site in the folder that EARLIER_SITE names. */
async function first() {
  const folder = process.env.EARLIER_SITE;
  const sites = [site, ...(folder ? [await serve({ folder })] : [])];
  const before = () => addEventListener('plot', () => (window.drawn ??= performance.now()));
  const times = sites.map(() => []);
  for (let round = 0; round < 15; round++) {
    for (const [i, { url }] of sites.entries()) {
      const page = await open(browser, url, { cores: 2, before });
      times[i].push(await (await page.waitForFunction(() => window.drawn)).jsonValue());
      await close(page);
    }
  }
  const [now, earlier] = times.map((own) => own.toSorted((x, y) => x - y)[7]);
  row("the explorer's first figure, median", `${now.toFixed(0)} ms`);
  if (earlier) row('over that of the earlier site', `${(now / earlier).toFixed(2)}×`, '≤ 1×', now <= earlier);
}

async function dropped() {
  const most = await allowance();
  // The size and the mean degrees of the AUCS network of a university department.
  const layers = [6.3, 4.1, 0.7, 2.9, 6.4].map((degree) => ({ family: 'erdos-renyi', degree }));
  const donation = { kind: 'donation', benefit: 5, cost: 1, total: 'mean' };
  for (const game of [LABOR.game, donation]) {
    const { verdict, plots, hollow } = await timeDropped(
      { population: { kind: 'layers', size: 61, layers }, game },
      6000,
    );
    row(`all plots of 61 nodes, ${game.kind}`, `${plots.toFixed(1)} s`, `≤ ${most.toFixed(1)} s`, plots <= most);
    row('  its verdict, and its hollow dots', `${verdict.toFixed(2)} s, ${hollow}`);
  }

  const population = { kind: 'layers', size: 2000, layers: [{ family: 'scale-free', degree: 4 }] };
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    command(['solve', '--threads', 1], { population, game: donation });
    rounds.push({
      native: (performance.now() - start) / 1000,
      ...(await timeDropped({ population, game: donation }, 100)),
    });
  }
  const [native, verdict] = ['native', 'verdict'].map((key) => Math.min(...rounds.map((round) => round[key])));
  const found = `${(verdict / native).toFixed(2)}× (${verdict.toFixed(1)} s)`;
  row('a verdict at N = 2,000, over the command on one thread', found, '≤ 3×', verdict <= 3 * native);
  const longest = Math.max(...rounds.map((round) => round.longest));
  row('  the longest main-thread task', longest ? `${longest} ms` : 'under 50 ms');
}

const asked = process.argv.slice(2);
for (const section of [size, first, speed, evolve, stop, slider, network, joint, presets, dropped])
  if (asked.length === 0 || asked.includes(section.name)) await section();
await browser.close();
