// Installs the project's libraries if any is missing, or is not the version that the lock file names.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, stop, succeeds } from './shell.mjs';

const readJson = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : {});

const { dependencies, devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages;
const isInstalled = (name) =>
  readJson(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`].version;

// `npm ci` would empty a folder that other checkouts share.
const isShared = lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink();

if (!isShared && !Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.log('Installing libraries...');
  if (!succeeds('npm ci --include=dev --ignore-scripts --no-audit --no-fund')) stop('`npm ci` failed: see above.');
}
