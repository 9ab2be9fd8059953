// `npm start`: builds the site, serves it on loopback, and rebuilds it on changes.
import { run, setUp } from './toolchain.mjs';

run('trunk', ['serve', ...process.argv.slice(2)], setUp());
