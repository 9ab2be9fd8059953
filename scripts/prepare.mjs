// Builds the package when it is packed or installed from git, but not for a plain `npm install` in a checkout.
import { relative } from 'node:path';
import { root } from './toolchain.mjs';

const inCheckout = relative(process.env.INIT_CWD ?? root, root) === '';
if (!(inCheckout && ['install', 'ci'].includes(process.env.npm_command))) await import('./build.mjs');
