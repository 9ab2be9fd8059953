// `npm run build`: writes the static site to dist/.
import { run, setUp } from './toolchain.mjs';

run('trunk', ['build', ...process.argv.slice(2)], setUp());
