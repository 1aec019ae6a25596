import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { setEntry } from '../src/foam/edit';
import { FoamCase, isTimeName } from '../src/foam/foamCase';
import { writeZip } from '../src/share/archive';
import { builtIn } from '../src/share/testing/cases';
import { readFolder, scratchFolder } from './testing/folders';

const CLI = resolve('dist/node/cli.js');
const froth = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
const timesIn = (folder: string) =>
  readdirSync(folder)
    .filter(isTimeName)
    .sort((a, b) => Number(a) - Number(b));
const velocity = async (folder: string, time: string) =>
  new FoamCase(await readFolder(folder)).field('U', time).field('internalField', 'vector', 64);

const cavity = await builtIn('cavity');
function smallCavity(controls: Record<string, string> = {}) {
  const coarse = setEntry(
    cavity,
    'system/blockMeshDict',
    ['blocks'],
    '(hex (0 1 2 3 4 5 6 7) (8 8 1) simpleGrading (1 1 1))',
  );
  const all = {
    deltaT: '0.01',
    endTime: '0.04',
    writeControl: 'timeStep',
    writeInterval: '2',
    writePrecision: '14',
    ...controls,
  };
  return Object.entries(all).reduce(
    (files, [key, value]) => setEntry(files, 'system/controlDict', [key], value),
    coarse,
  );
}

function started(...args: string[]): ChildProcess {
  const child = spawn(process.execPath, [CLI, ...args]);
  onTestFinished(() => void child.kill());
  return child;
}

beforeAll(() => expect(existsSync(CLI), 'Run `npm run build` first.').toBe(true));

describe('froth run', () => {
  it("writes a whole case to --out, with OpenFOAM's log, and leaves the input alone", async () => {
    const files = new Map([...smallCavity()].map(([path, text]) => [path.replace(/^0\//, '0.orig/'), text]));
    const [input, out] = [scratchFolder([...files, ['log.blockMesh', '']]), scratchFolder()];
    const { status, stdout } = froth(input, 'run', '.', '--out', out);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^Time = 0\.04\n[\s\S]*Solving for Ux, Initial residual = [\d.e-]+, Final residual = [\d.e-]+, No Iterations \d+[\s\S]*\nEnd\n$/m,
    );
    expect(stdout).toContain('log.blockMesh (a log)');
    expect(readdirSync(out).sort()).toEqual(['0', '0.02', '0.04', '0.orig', 'constant', 'system']);
    expect(existsSync(join(out, 'constant/polyMesh/owner'))).toBe(true);
    expect(Math.max(...(await velocity(out, '0.04')))).toBeGreaterThan(0.01);
    expect(await readFolder(input)).toEqual(files);
  });

  it('runs in place, with purgeWrite and function objects', () => {
    const functions =
      '{ spot { type probes; fields (p); probeLocations ((0.5 0.9 0.05)); } other { type streamLine; } }';
    const folder = scratchFolder(smallCavity({ writeInterval: '1', purgeWrite: '2', functions }));
    const { stdout, stderr } = froth(folder, 'run', '.', '--quiet');
    expect(stdout).not.toContain('Solving for');
    expect(stderr).toContain("Skipped the function object 'other'");
    expect(timesIn(folder)).toEqual(['0', '0.03', '0.04']);
    expect(readFileSync(join(folder, 'postProcessing/spot/0/p'), 'utf8').match(/^\s*0\.0\d/gm)).toHaveLength(4);
  });

  it('runs an archive into a folder of its name', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'sent.zip'), writeZip('deep/flow', smallCavity()));
    expect(froth(folder, 'run', 'sent.zip').status).toBe(0);
    expect(timesIn(join(folder, 'flow'))).toEqual(['0', '0.02', '0.04']);
    expect(froth(folder, 'run', 'sent.zip').stderr).toContain('already holds a case');
  });

  it('leaves only whole time folders when it is killed, and then resumes to the same answer', async () => {
    const input = scratchFolder(smallCavity({ deltaT: '0.001', endTime: '0.4', writeInterval: '1' }));
    const [whole, broken] = [scratchFolder(), scratchFolder()];
    froth(input, 'run', '.', '--out', whole, '--quiet');
    const child = started('run', input, '--out', broken, '--quiet');
    await expect.poll(() => timesIn(broken).length, { interval: 2, timeout: 100_000 }).toBeGreaterThan(3);
    child.kill('SIGKILL');
    await once(child, 'exit');
    const [left, expected] = [await readFolder(broken), await readFolder(whole)];
    expect(timesIn(broken)).not.toContain('0.4');
    for (const [path, text] of expected)
      if (timesIn(broken).includes(path.split('/')[0])) expect(left.get(path), path).toBe(text);

    expect(froth(input, 'run', '.', '--out', broken, '--quiet').stdout).toContain('Resuming from time');
    expect(readdirSync(broken)).toEqual(readdirSync(whole));
    const [resumed, direct] = [await velocity(broken, '0.4'), await velocity(whole, '0.4')];
    expect(Math.max(...resumed.map((value, i) => Math.abs(value - direct[i])))).toBeLessThan(1e-5);
  });

  it('reports every mistake with its place, and writes nothing', () => {
    const files = setEntry(
      setEntry(smallCavity({ writeInterval: '0,01' }), 'constant/transportProperties', ['nu'], '[0 2 -2 0 0] 1'),
      '0/U',
      ['a'],
      '1',
    );
    const folder = scratchFolder(files);
    const { status, stderr } = froth(folder, 'run', '.', '--out', 'out');
    expect(status).toBe(1);
    expect(stderr).toMatch(/system\/controlDict:\d+: '0,01' has a decimal comma/);
    expect(stderr).toMatch(/constant\/transportProperties:\d+: 'nu' is in m\^2\/s\^2/);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(existsSync(join(folder, 'out'))).toBe(false);
  });
});

it('meshes a lone blockMeshDict, and a built-in case by name', () => {
  const folder = scratchFolder([['blockMeshDict', smallCavity().get('system/blockMeshDict') ?? '']]);
  expect(froth(folder, 'mesh', 'blockMeshDict', '--out', 'a').stdout).toMatch(/64 cells[\s\S]*Non-orthogonality/);
  expect(froth(folder, 'mesh', 'cavity').status).toBe(0);
  for (const out of ['a', 'cavity']) expect(readdirSync(join(folder, out, 'constant/polyMesh'))).toHaveLength(5);
});

it.each([
  ['run cavty', 1, "Did you mean 'cavity'?"],
  ['rnu cavity', 2, 'Unknown command'],
  ['run cavity --backend cuda', 2, 'auto, cpu, gpu'],
  ['run cavity --outt x', 2, "Did you mean '--out'?"],
  ['run cavity --out', 2, 'needs a value'],
  ['run --help', 0, '--backend <auto|cpu|gpu>'],
])('answers `froth %s`', (line, code, words) => {
  const { status, stdout, stderr } = froth(scratchFolder(), ...line.split(' '));
  expect([status, stdout + stderr]).toEqual([code, expect.stringContaining(words)]);
});

it('serves the page on loopback, and nothing outside it', async () => {
  const [line] = await once(started('serve', '--port', '0').stdout as NodeJS.ReadableStream, 'data');
  const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(line)) ?? [];
  expect(await (await fetch(`${address}?case=cavity`)).text()).toContain('<title>Froth');
  expect((await fetch(`${address}..%2f..%2fpackage.json`)).status).toBe(404);
  expect(froth('.', 'serve', '--port', port).stderr).toContain('is in use');
});
