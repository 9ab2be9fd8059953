// Which source file imports which, for Rust and for TypeScript.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** The text of each file under a folder with this ending, by its path from `root`. */
export function sources(root, folder, ending) {
  const paths = readdirSync(join(root, folder), { recursive: true }).map((name) => name.replaceAll('\\', '/'));
  const wanted = paths.filter((path) => path.endsWith(ending)).map((path) => `${folder}/${path}`);
  return new Map(wanted.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}

/** `a::{b, c::d}` becomes `a::b a::c::d`. */
function withoutBraces(tree) {
  const innermost = /((?:\w+::)+)\{([^{}]*)\}/;
  const spread = (_, prefix, items) => items.replace(/(^|,)\s*(?=\w|\*)/g, `$1${prefix}`);
  while (innermost.test(tree)) tree = tree.replace(innermost, spread);
  return tree;
}

const moduleOf = (path) => path.replace(/^src\/|(\/?(mod|lib))?\.rs$/g, '');

/** A file imports the module of every path in it that starts at `crate`, `super`, `self` or a child module. */
export function rustImports(files) {
  const fileOf = new Map([...files.keys()].map((path) => [moduleOf(path), path]));
  const imports = new Map();
  for (const [path, text] of files) {
    if (/\/(tests|robustness)\.rs$|^src\/bin\//.test(path)) continue;
    const code = text
      .split(/^#\[cfg\(test\)\]\s*mod \w+ \{/m)[0]
      .replace(/^pub mod \w+ \{[^]*?^\}/gm, (inline) => inline.replaceAll('super::', 'self::'))
      .replace(/\/\/.*/g, '')
      .replace(/\buse [^;]*;/g, withoutBraces);
    const own = moduleOf(path).split('/').filter(Boolean);
    const targets = new Set();
    for (const [written] of code.matchAll(/(?<![\w:])\w+(::\w+)+/g)) {
      let module = own;
      let isOurs = false;
      for (const name of written.split('::')) {
        const next = { crate: [], super: module.slice(0, -1), self: module }[name] ?? [...module, name];
        if (!Array.isArray(next) || !fileOf.has(next.join('/'))) break;
        [module, isOurs] = [next, true];
      }
      if (isOurs) targets.add(fileOf.get(module.join('/')));
    }
    targets.delete(path);
    imports.set(path, [...targets]);
  }
  return imports;
}

/** Imports of types count too. */
export function typeScriptImports(files) {
  const targets = (path, text) =>
    [...text.matchAll(/(?:from |import\(?\s?)'(\.[^']*)\.js'/g)].map(([, to]) => posix.join(path, '..', `${to}.ts`));
  return new Map([...files].map(([path, text]) => [path, targets(path, text)]));
}

/** One circle for each import that closes one. */
export function circles(imports) {
  const found = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) return found.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    if (finished.has(path)) return;
    for (const target of imports.get(path) ?? []) visit(target, [...trail, path]);
    finished.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
  return found;
}
