// Builds the package when it is packed or installed from git, but not for a plain `npm install` in a checkout.
import { resolve } from 'node:path';
import { root } from './toolchain.mjs';

const inCheckout = resolve(process.env.INIT_CWD ?? root) === resolve(root);
if (!(inCheckout && ['install', 'ci'].includes(process.env.npm_command))) await import('./build.mjs');
