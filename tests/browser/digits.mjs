// Pins the digits of seeded results. Run with RECORD_DIGITS=1 to pin new cases; those that are pinned never change.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

/** A fixture is never edited once it is released, so new cases go in the last of these. */
const FILES = ['digits.json', 'digits-0.3.json', 'digits-0.4.json'].map(
  (name) => new URL(`../fixtures/${name}`, import.meta.url),
);
/** Wording may change between releases. */
const WORDS = ['verdict', 'warnings'];

const hash = (text) => createHash('sha256').update(text).digest('hex').slice(0, 10);
const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

function keysIn(value) {
  const keys = new Set();
  JSON.stringify(value, (key, inner) => (/^\D/.test(key) && !WORDS.includes(key) && keys.add(key), inner));
  return [...keys].sort().join(' ');
}

/** Release 0.2.0 could call a measurement reliable behind a bottleneck, or with a lopsided error. Its digits stand. */
function asReleased(result) {
  const isCorrected = result.warnings?.some((warning) => /has a bottleneck|reaches further one way/.test(warning));
  return isCorrected ? [{ ...result, reliable: true }] : [];
}

/** Release 0.3.0 gave too short an error where runs came near an extinction. Such a result is pinned anew. */
const isWidened = (result) => JSON.stringify(result).includes('The error bars are widened for an extinction');

/** The pinned results of one job. They are grouped by the fields that they had, since a release may add fields. */
export class Digits {
  constructor(job) {
    this.job = job;
    this.latest = read(FILES.at(-1))[job] ?? {};
    this.pinned = {};
    for (const [keys, cases] of FILES.flatMap((file) => Object.entries(read(file)[job] ?? {})))
      this.pinned[keys] = { ...this.pinned[keys], ...cases };
    this.unseen = new Set(Object.values(this.pinned).flatMap(Object.keys));
  }

  check(scenario, result) {
    let name = hash(JSON.stringify(scenario));
    if (isWidened(result)) {
      this.unseen.delete(name);
      name += ' widened';
    }
    const digest = (keys, form = result) => hash(JSON.stringify(form, keys.split(' ')));
    const keys = Object.keys(this.pinned).find((keys) => name in this.pinned[keys]);
    this.unseen.delete(name);
    if (keys) {
      const isKept = [result, ...asReleased(result)].some((form) => digest(keys, form) === this.pinned[keys][name]);
      return assert.ok(isKept, `new digits for ${JSON.stringify(scenario)}`);
    }
    assert.ok(process.env.RECORD_DIGITS, `pin ${JSON.stringify(scenario)} with RECORD_DIGITS=1`);
    (this.latest[keysIn(result)] ??= {})[name] = digest(keysIn(result));
  }

  finish() {
    assert.equal(this.unseen.size, 0, 'some pinned scenarios were not run, or were refused');
    if (process.env.RECORD_DIGITS && Object.keys(this.latest).length > 0)
      writeFileSync(FILES.at(-1), `${JSON.stringify({ ...read(FILES.at(-1)), [this.job]: this.latest }, null, 2)}\n`);
  }
}
