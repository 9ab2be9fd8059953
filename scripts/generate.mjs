// `npm run generate`: rewrites the JSON Schema and www/generated from the Rust.
import { run } from './toolchain.mjs';

run('cargo', ['test', '--lib', 'codegen::'], { ...process.env, EDGEGAMES_GENERATE: '1' });
