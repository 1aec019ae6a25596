// Runs Froth's command line and OpenFOAM's programs, and times them. CPU time and memory come from Linux's /proc.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Output } from '../../src/cli/output';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { FoamCase } from '../../src/foam/foamCase';

export interface Seconds {
  readonly wall: number;
  readonly cpu: number;
}

export interface Run extends Seconds {
  readonly megabytes: number;
  readonly cells: number;
  /** The clocks at the end of each step. */
  readonly steps: readonly Seconds[];
}

function fromProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** Zero where it cannot be had. */
export const peakMegabytes = (pid?: number): number =>
  Number(/VmHWM:\s+(\d+)/.exec(fromProc(`${pid}/status`))?.[1] ?? 0) / 1024;

function cpuOfEndedChildren(): number {
  const ticks = fromProc('self/stat').split(') ').at(-1)?.split(' ') ?? [];
  return (Number(ticks[13]) + Number(ticks[14])) / 100;
}

async function timed([program, ...words]: string[], cwd: string, env = process.env): Promise<Run> {
  const [began, cpuBefore] = [performance.now(), cpuOfEndedChildren()];
  const elapsed = (): number => (performance.now() - began) / 1000;
  const child = spawn(program, words, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const steps: Seconds[] = [];
  let [megabytes, cells, complaints] = [0, 0, ''];
  const watch = setInterval(() => {
    megabytes = Math.max(megabytes, peakMegabytes(child.pid));
  }, 10);
  child.stderr.on('data', (text) => {
    complaints += text;
  });
  createInterface(child.stdout).on('line', (line) => {
    if (line.startsWith('ExecutionTime')) steps.push({ wall: elapsed(), cpu: Number(line.split(' ')[2]) });
    cells ||= Number(/(\d+) cells/.exec(line)?.[1] ?? 0);
  });
  const status = await new Promise((done) => child.on('close', done).on('error', done));
  clearInterval(watch);
  if (status !== 0) throw new Error(`${program} failed (${status}): ${complaints}`);
  return { wall: elapsed(), cpu: cpuOfEndedChildren() - cpuBefore, megabytes, cells, steps };
}

async function inFolder(files: CaseFiles, work: (folder: string) => Promise<Run>): Promise<Run> {
  const folder = mkdtempSync(join(tmpdir(), 'froth-bench-'));
  try {
    new Output(folder).writeCase(files);
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const froth = (files: CaseFiles, ...words: string[]): Promise<Run> =>
  inFolder(files, (folder) => timed([process.execPath, resolve('dist/node/cli.js'), ...words], folder));

export const runFroth = (files: CaseFiles): Promise<Run> => froth(files, 'run', '.', '--backend', 'cpu');

/** Debian's package leaves this unset. */
const OPENFOAM_ENV = { WM_PROJECT_DIR: '/usr/share/openfoam', ...process.env };

export const hasOpenFoam = (): boolean => spawnSync('blockMesh', ['-help'], { env: OPENFOAM_ENV }).status === 0;

/** The same work as `froth run`: meshing, setting fields, solving and writing. */
export function runOpenFoam(files: CaseFiles): Promise<Run> {
  const foamCase = new FoamCase(files);
  const programs = [
    'blockMesh',
    ...(foamCase.pathOf('setFieldsDict') ? ['setFields'] : []),
    foamCase.application().name,
  ];
  return inFolder(files, async (folder) => {
    const runs: Run[] = [];
    for (const program of programs) runs.push(await timed([program], folder, OPENFOAM_ENV));
    return runs.reduce((sum, run) => ({
      ...run,
      wall: sum.wall + run.wall,
      cpu: sum.cpu + run.cpu,
      megabytes: Math.max(sum.megabytes, run.megabytes),
    }));
  });
}

export const meshInBoth = async (files: CaseFiles): Promise<{ peer: Run; own: Run }> => ({
  peer: await inFolder(files, (folder) => timed(['blockMesh'], folder, OPENFOAM_ENV)),
  own: await froth(files, 'mesh', '.'),
});

/** The mean cost of the steps after the first `skipped`. */
export function perStep({ steps }: Run, skipped: number): Seconds {
  const [first, last, count] = [steps[skipped - 1], steps[steps.length - 1], steps.length - skipped];
  return { wall: (last.wall - first.wall) / count, cpu: (last.cpu - first.cpu) / count };
}
