// Counts what a step asks of WebGPU, for each built-in case or those named. A software adapter gives the same counts.
//   npm run bench:gpu -- [--warm-up 10] [--steps 5] [cavity pitzDaily cavity262k cavity4M ...]
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { type GpuAdapter, requestGpu } from '../src/backend/gpu';
import { countsPerStep, MODEL_GPUS, modelledSeconds } from '../src/backend/gpu/counters';
import { loadNodeGpu } from '../src/cli/nodeGpu';
import type { CaseFiles } from '../src/foam/caseFiles';
import { setEntry } from '../src/foam/edit';
import { builtIn } from '../src/share/testing/cases';
import { createSimulation } from '../src/simulation/simulation';
import { cavityOfSide } from '../src/ui/benchmark/measure';
import { formatNumber } from '../src/ui/controls/format';

const LARGE_CAVITIES: Record<string, number> = { cavity262k: 512, cavity1M: 1024, cavity4M: 2048 };
const COLUMNS = ['Case', 'Cells', 'Dispatches', 'Waits', 'Allocations', 'Bytes a cell', 'Memory, MB'];

/** The large cavities take the tolerances of OpenFOAM's cavity tutorial. */
async function filesOf(name: string): Promise<CaseFiles> {
  if (!(name in LARGE_CAVITIES)) return builtIn(name);
  const controls = [
    ['p', 'tolerance', '1e-6'],
    ['p', 'relTol', '0.05'],
    ['U', 'tolerance', '1e-5'],
  ];
  return controls.reduce(
    (files, [field, key, value]) => setEntry(files, 'system/fvSolution', ['solvers', field, key], value),
    cavityOfSide(await builtIn('cavity'), LARGE_CAVITIES[name]),
  );
}

async function count(
  name: string,
  gpu: GPU,
  { counters }: GpuAdapter,
  warmUp: number,
  steps: number,
): Promise<string[]> {
  const simulation = await createSimulation(await filesOf(name), { backend: 'gpu', gpu });
  try {
    const advance = async (most: number): Promise<number> => {
      let done = 0;
      do await simulation.step();
      while (++done < most && simulation.status === 'running');
      return done;
    };
    await advance(warmUp);
    const before = { ...counters };
    const mean = countsPerStep(before, counters, await advance(steps));
    const cells = simulation.mesh.cellCount;
    const counts = [mean.dispatches, mean.waits, mean.allocations, mean.bytes / cells, mean.memory / 1e6];
    const modelled = Object.values(MODEL_GPUS).map((model) => formatNumber(1000 * modelledSeconds(mean, model), 2));
    return [name, cells.toLocaleString('en'), ...counts.map((value) => formatNumber(value, 3)), ...modelled];
  } finally {
    simulation.dispose();
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'warm-up': { type: 'string', default: '10' }, steps: { type: 'string', default: '5' } },
});
const gpu = await loadNodeGpu();
const found = await requestGpu(gpu);
if (!found.adapter) throw new Error(found.reason);

const head = [...COLUMNS, ...Object.keys(MODEL_GPUS).map((name) => `Model, ${name}, ms`)];
const print = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
console.log(`On ${found.description}: the mean of ${values.steps} steps, after ${values['warm-up']}.\n`);
print(head);
print(head.map((_, k) => (k === 0 ? '---' : '---:')));
for (const name of positionals.length > 0 ? positionals : [...readdirSync('public/cases'), 'cavity262k'])
  print(await count(name, gpu, found.adapter, Number(values['warm-up']), Number(values.steps)));
