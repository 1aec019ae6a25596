import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';
import { fail } from '../foam/problem';
import { hasPolyMesh } from '../mesh/polyMeshFiles';
import { groupIgnored } from '../share/importCase';
import { formatLabelled, formatStep } from '../simulation/log';
import { createSimulation } from '../simulation/simulation';
import type { BackendChoice, Simulation } from '../simulation/types';
import type { RunRequest } from './arguments';
import { readInput, readStartFolder } from './input';
import { Output } from './output';
import { Results } from './results';
import { Bookmark, resumeFrom } from './resume';
import { progressBar, terminal } from './terminal';

/** Dawn takes long to load, so that `auto` loads it only if the mesh is large enough to be worth asking about. */
async function gpuFor(backend: BackendChoice): Promise<GPU | undefined> {
  const load = async (): Promise<GPU> => (await import('./nodeGpu')).loadNodeGpu();
  if (backend !== 'auto') return backend === 'gpu' ? load() : undefined;
  return { requestAdapter: async (options) => (await load()).requestAdapter(options) } as GPU;
}

function introduce(files: CaseFiles, simulation: Simulation): void {
  const { application, mesh, backend, problems } = simulation;
  const isStale = hasPolyMesh(files) && new FoamCase(files).pathOf('blockMeshDict');
  terminal.log(`Application : ${application}`);
  terminal.log(
    `Mesh        : ${mesh.cellCount} cells${isStale ? ', from constant/polyMesh (`froth mesh` makes it anew)' : ''}`,
  );
  terminal.log(`Backend     : ${backend.kind === 'gpu' ? 'WebGPU' : 'CPU'}. ${backend.reason}`);
  for (const problem of problems) terminal.warn(formatLabelled(problem));
  terminal.log(`\nStarting time loop at ${simulation.timeName}\n`);
}

function executionTime(): string {
  const { user, system } = process.cpuUsage();
  return `ExecutionTime = ${((user + system) / 1e6).toFixed(2)} s  ClockTime = ${Math.round(process.uptime())} s`;
}

async function solve(simulation: Simulation, results: Results, quiet: boolean): Promise<void> {
  const { time: startTime, endTime } = simulation;
  const began = performance.now();
  while (simulation.status === 'running') {
    const report = await simulation.step().catch(async (error: unknown) => {
      if (simulation.status === 'diverged' && simulation.time > startTime) {
        await results.write();
        terminal.log(`The last good state is in ${results.output.pathOf(simulation.timeName)}`);
      }
      throw error;
    });
    if (quiet) for (const notice of report.notices) terminal.warn(formatLabelled(notice));
    else terminal.log(`${formatStep(report, simulation.timeName).join('\n')}\n${executionTime()}\n`);
    await results.afterStep(report);
    terminal.progress(() => {
      const fraction = (simulation.time - startTime) / (endTime - startTime);
      return `Time ${simulation.timeName} of ${endTime}  ${progressBar(fraction, (performance.now() - began) / 1000)}`;
    });
  }
  if (simulation.status === 'converged') terminal.log(`Solution converged in ${simulation.timeName} iterations\n`);
}

export async function run(request: RunRequest): Promise<void> {
  const input = await readInput(request);
  const { name, files, ignored, isInPlace } = input;
  terminal.log(`Case        : ${name}`);
  for (const { paths, reason } of groupIgnored(ignored)) terminal.log(`Ignored     : ${paths} (${reason})`);
  if (!new FoamCase(files).pathOf('controlDict')) {
    fail(
      'The case has no system/controlDict.',
      undefined,
      'For a mesh alone, use `froth mesh`, or import it in the page.',
    );
  }
  const output = new Output(input.out);
  const bookmark = new Bookmark(output, files);
  const resumed =
    request.resume === false ? undefined : (bookmark.time ?? (request.resume ? output.times().at(-1) : undefined));
  if (resumed === undefined) await readStartFolder(files, input.results);
  else terminal.log(`Resuming from time ${resumed}. Use --no-resume to start again.`);

  const simulation = await createSimulation(resumed === undefined ? files : await resumeFrom(resumed, files, output), {
    backend: request.backend,
    gpu: await gpuFor(request.backend),
    onProgress: (stage) => terminal.status(stage),
  });
  introduce(files, simulation);
  if (!isInPlace) output.writeCase(files);
  if (!isInPlace || !hasPolyMesh(files)) await output.writeMesh(simulation.mesh);
  const results = await Results.open(simulation, output, bookmark, {
    writesStart: !isInPlace && resumed === undefined,
  });
  await solve(simulation, results, request.quiet);
  await results.close();
  terminal.log('End');
}
