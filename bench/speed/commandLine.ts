// The command line: its speed and memory beside OpenFOAM's, and how its cost grows with the mesh.
import { refineCase } from '../../src/edit/refine';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { builtIn } from '../../src/share/testing/cases';
import { cavity, withSteps } from './cases';
import { hasOpenFoam, meshInBoth, perStep, runFroth, runOpenFoam } from './programs';
import { median, printHead, printRow } from './table';

/** Each is a few seconds of OpenFOAM's time. */
const CASES: Record<string, [steps: number, files?: () => Promise<CaseFiles>]> = {
  'cavity, 128 x 128': [300, () => cavity(128, 2)],
  cavity3D: [200],
  pitzDaily: [400],
  forwardStep: [1000],
  'decompressionTank, 3 times finer': [150, async () => refineCase(await builtIn('decompressionTank'), 3)],
  hartmann: [500],
  vortexStreet: [400],
  heatedCavity: [800],
  supersonicWedge: [800],
};

const NO_OPENFOAM = 'Left out: this needs OpenFOAM, with blockMesh on the PATH.';

export async function besideOpenFoam(runs: number): Promise<void> {
  if (!hasOpenFoam()) return console.log(NO_OPENFOAM);
  printHead('Case', 'Cells', 'Steps', 'OpenFOAM, s', 'Froth, s', 'Speed-up', 'By CPU time');
  const products = { wall: 1, cpu: 1 };
  for (const [name, [steps, load = () => builtIn(name)]] of Object.entries(CASES)) {
    const files = withSteps(await load(), steps);
    const both = async () => ({ peer: await runOpenFoam(files), own: await runFroth(files) });
    const { peer, own } = await median(runs, both, (pair) => pair.peer.wall / pair.own.wall);
    const [wall, cpu] = [peer.wall / own.wall, peer.cpu / own.cpu];
    products.wall *= wall;
    products.cpu *= cpu;
    printRow(name, own.cells, steps, peer.wall.toFixed(1), own.wall.toFixed(1), wall.toFixed(1), cpu.toFixed(1));
  }
  const mean = (product: number): string => (product ** (1 / Object.keys(CASES).length)).toFixed(1);
  printRow('Geometric mean', '', '', '', '', mean(products.wall), mean(products.cpu));
}

export async function scaling(runs: number): Promise<void> {
  const [warmUp, measured] = [20, 30];
  const nanoseconds = async (side: number, dimensions: 2 | 3): Promise<number> => {
    const run = await runFroth(withSteps(await cavity(side, dimensions), warmUp + measured));
    return (1e9 * perStep(run, warmUp).wall) / run.cells;
  };
  printHead('Cavity', 'ns a cell and step, small', 'Large', 'Growth');
  for (const [small, large, dimensions] of [
    [162, 512, 2],
    [30, 64, 3],
  ] as const) {
    const both = async () => [await nanoseconds(small, dimensions), await nanoseconds(large, dimensions)];
    const [before, after] = await median(runs, both, (costs) => costs[1] / costs[0]);
    const cells = [small, large].map((side) => (side ** dimensions).toLocaleString('en')).join(' to ');
    printRow(`${dimensions}D, ${cells} cells`, before.toFixed(0), after.toFixed(0), (after / before).toFixed(2));
  }
}

export async function memory(): Promise<void> {
  if (!hasOpenFoam()) return console.log(NO_OPENFOAM);
  printHead('Cavity, 262,144 cells', 'OpenFOAM, MB', 'Froth, MB', 'Ratio');
  // The longer run holds the checkpoints that a diverging one goes back to.
  for (const [side, dimensions, steps] of [
    [512, 2, 15],
    [64, 3, 15],
    [64, 3, 160],
  ] as const) {
    const files = withSteps(await cavity(side, dimensions), steps);
    const [peer, own] = [(await runOpenFoam(files)).megabytes, (await runFroth(files)).megabytes];
    printRow(`${dimensions}D, ${steps} steps`, peer.toFixed(0), own.toFixed(0), (own / peer).toFixed(2));
  }
}

export async function meshing(runs: number): Promise<void> {
  if (!hasOpenFoam()) return console.log(NO_OPENFOAM);
  printHead('A million cells', 'blockMesh, s', 'froth mesh, s', 'Ratio');
  for (const [side, dimensions] of [
    [1000, 2],
    [100, 3],
  ] as const) {
    const files = await cavity(side, dimensions);
    const { peer, own } = await median(
      runs,
      () => meshInBoth(files),
      (pair) => pair.own.wall / pair.peer.wall,
    );
    printRow(`${dimensions}D`, peer.wall.toFixed(1), own.wall.toFixed(1), (own.wall / peer.wall).toFixed(2));
  }
}
