// Everything that must hold before a change lands. Finds or installs Chromium and the Vulkan loader first.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.mjs';
import { stop, succeeds } from './shell.mjs';

const STEPS = ['lint', 'typecheck', 'build', 'test:unit', 'test:e2e'];
const isLinux = process.platform === 'linux';

function installPackage(name) {
  const apt = `${process.getuid() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  console.log(`Installing ${name}...`);
  succeeds(`${apt} update`);
  return succeeds(`${apt} install -y --no-install-recommends ${name}`);
}

if (!findChromium() && isLinux) installPackage('chromium');
if (!findChromium()) succeeds('npx playwright install chromium');
if (!findChromium()) stop('The tests need Chromium. Install it, or set FROTH_CHROMIUM to its path.');

if (isLinux) {
  const libraries = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout ?? '';
  if (!libraries.includes('libvulkan.so.1') && !installPackage('libvulkan1')) {
    stop('The WebGPU tests need the Vulkan loader. Install libvulkan1, or its equivalent.');
  }
}

for (const step of STEPS) if (!succeeds(`npm run ${step}`)) stop(`\`npm run ${step}\` failed.`);
