// Prints the tables of docs/performance.md: `npm run bench -- [--runs 3] [section ...]`.
import { spawnSync } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { inBrowser, millionCells } from './speed/browser';
import { besideOpenFoam, memory, meshing, scaling } from './speed/commandLine';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '1' } },
});
const runs = Number(values.runs);

function script(file: string, ...words: string[]): void {
  const { status } = spawnSync('npx', ['vite-node', `bench/${file}`, '--', ...words], { stdio: 'inherit' });
  if (status !== 0) throw new Error(`bench/${file} failed.`);
}

const SECTIONS: Record<string, [title: string, measure: () => unknown]> = {
  openfoam: ['Beside OpenFOAM', () => besideOpenFoam(runs)],
  scaling: ['Scaling', () => scaling(runs)],
  memory: ['Peak memory', memory],
  mesh: ['Meshing', () => meshing(runs)],
  browser: ['The worker beside the command line', () => inBrowser(runs)],
  million: ['A million cells in a tab', millionCells],
  loading: ['Loading', () => script('page.ts', 'loading')],
  tasks: ['The main thread', () => script('page.ts', 'tasks')],
  endurance: ['Memory over ten minutes', () => script('page.ts', 'memory')],
  gpu: ['WebGPU counts', () => script('gpuCounts.ts')],
};

if (!(Number.isInteger(runs) && runs > 0) || positionals.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`Usage: npm run bench -- [--runs <n>] [${Object.keys(SECTIONS).join('] [')}]`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}; Node ${process.versions.node}.`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const [title, measure] = SECTIONS[name];
  console.log(`\n## ${title}\n`);
  await measure();
}
