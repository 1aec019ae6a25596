// A case, running.
import { DeviceLostError } from '../backend/backend';
import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';
import { CaseError, type Problem } from '../foam/problem';
import { type Content, textOfContent } from '../foam/textBuffer';
import { HostMesh } from '../fv/mesh/hostMesh';
import { SpareGeometry } from '../fv/mesh/spareGeometry';
import type { Instant } from '../fv/time';
import { loadMesh } from '../mesh/loadMesh';
import type { Geometry, PolyMesh } from '../mesh/polyMesh';
import { startEngine } from './backendChoice';
import type { Clock, ClockState } from './clock';
import { describeDivergence, magnitudesOf, runawayField, Trail, worstCell } from './divergence';
import type { Engine, Outcome } from './engine';
import type { Model } from './model';
import { haveSameMesh, type ReadCase, readCase } from './readCase';
import { hasConverged, solverNotices } from './report';
import { atTime, relevel } from './storedTime';
import { timeFiles } from './timeFolder';
import type {
  BackendChoice,
  Checkpoint,
  FieldInfo,
  FieldValues,
  Simulation,
  SimulationOptions,
  StepReport,
} from './types';

/** Stands for the state that the case's own files give, which saves a large run a copy of it. */
const AS_SET_UP: Checkpoint['arrays'] = new Map();

export class RunningCase implements Simulation {
  /** For tools that look inside a step. */
  engine: Engine;
  readonly clock: Clock;
  private reason: string;
  private readonly gpu?: GPU;
  private halted?: 'converged' | 'diverged' | 'ended';
  private last?: Outcome;
  /** Dropped whenever the run is changed from outside, since replaying across such a change would not repeat it. */
  private trail?: Trail;
  /** Where to go back to if the GPU is lost while there is no trail. */
  private fallback?: Checkpoint;
  /** The instant at which the case was set up, and whether its state has been left alone since. */
  private readonly origin: Instant;
  private isAsSetUp = true;
  private readonly told = new Set<string>();
  private pending: Problem[] = [];

  constructor(engine: Engine, clock: Clock, reason: string, gpu: GPU | undefined) {
    this.engine = engine;
    this.clock = clock;
    this.reason = reason;
    this.gpu = gpu;
    this.origin = engine.model.region.time.now;
  }

  get model(): Model {
    return this.engine.model;
  }
  get application(): string {
    return this.model.definition.keyword;
  }
  get files(): CaseFiles {
    return this.model.region.foamCase.files;
  }
  get mesh(): PolyMesh {
    return this.model.region.mesh.host.poly;
  }
  get geometry(): Geometry {
    return this.model.region.mesh.host.geometry;
  }
  get backend(): Simulation['backend'] {
    return { kind: this.engine.backend.kind, reason: this.reason };
  }
  get problems(): readonly Problem[] {
    return this.model.region.problems.all;
  }
  get fields(): FieldInfo[] {
    return [...this.model.region.stored.values()]
      .filter(({ written }) => written)
      .map(({ key, location, type, dimensions }) => ({
        name: key,
        location: location === 'face' ? 'face' : 'cell',
        type,
        dimensions,
      }));
  }
  get steady(): boolean {
    return this.model.isSteady;
  }
  get time(): number {
    return this.clock.state.time;
  }
  get timeName(): string {
    return this.time === this.model.region.start.value ? this.model.region.start.name : this.clock.timeName;
  }
  get endTime(): number {
    return this.isSolvedOnce ? this.time : this.clock.controls.endTime;
  }
  get status(): Simulation['status'] {
    return this.halted ?? (this.clock.hasEnded && !this.isSolvedOnce ? 'ended' : 'running');
  }
  private get isSolvedOnce(): boolean {
    return this.model.definition.timing === 'once';
  }

  /** Keeps what a plan found about the state that it left. */
  note(outcome: Outcome): void {
    this.last = outcome;
    this.clock.state.courantMax = outcome.values.get('courant max') ?? Number.NaN;
    this.clock.state.courantMean = outcome.values.get('courant mean') ?? Number.NaN;
  }

  /** Tells the trace which step is next. */
  aim(): number {
    const { time, step, startStep } = this.clock.state;
    const deltaT = this.clock.nextDeltaT;
    this.model.region.time.now = { time: time + deltaT, deltaT, isFirstStep: step === startStep };
    return deltaT;
  }

  /** One step, with no checks. */
  private async advance(save = false): Promise<{ outcome: Outcome; write: boolean }> {
    const deltaT = this.aim();
    const began = performance.now();
    const outcome = await this.engine.step(save);
    this.clock.elapsed += (performance.now() - began) / 1000;
    this.note(outcome);
    this.clock.state.continuity += outcome.values.get('continuity global') ?? 0;
    if (this.isSolvedOnce) this.clock.state.step++;
    return { outcome, write: this.isSolvedOnce || this.clock.advance(deltaT) };
  }

  step(): Promise<StepReport> {
    return this.surviving(async () => {
      this.trail ??= new Trail(
        this.isAsSetUp ? this.checkpointOf(AS_SET_UP) : await this.checkpoint(),
        this.last ? magnitudesOf(this.last) : new Map(),
      );
      const { courantMax, courantMean } = this.clock.state;
      const { outcome, write } = await this.advance(this.trail.isDue(this.clock.state.step + 1));
      const runaway = runawayField(outcome);
      if (runaway) throw new CaseError([await this.retreat(this.trail, runaway)]);
      this.trail.record(magnitudesOf(outcome));
      if (outcome.saved) this.trail.add(this.checkpointOf(outcome.saved));

      const { solves, values } = outcome;
      const converged = hasConverged(this.model, solves);
      this.halted = this.isSolvedOnce ? 'ended' : converged ? 'converged' : undefined;
      const { step, time, deltaT, continuity: cumulative } = this.clock.state;
      const [local, global] = [values.get('continuity local'), values.get('continuity global') ?? 0];
      return {
        ...{ step, time, deltaT, solves, write: write || converged },
        courant: Number.isNaN(courantMax) ? undefined : { max: courantMax * deltaT, mean: courantMean * deltaT },
        continuity: local === undefined ? undefined : { local, global, cumulative },
        notices: this.takeNotices(solverNotices(solves)),
      };
    });
  }

  private takeNotices(fresh: readonly Problem[]): Problem[] {
    const notices = [
      ...this.pending,
      ...fresh.filter(({ message }) => !this.told.has(message) && this.told.add(message)),
    ];
    this.pending = [];
    return notices;
  }

  /** Takes up to `count` steps from the safe checkpoint, and says how many of them kept to the trail. */
  private async replay(trail: Trail, field: string, count: number): Promise<number> {
    await this.restore(trail.safe);
    let steps = 0;
    while (steps < count && trail.isRetraced(field, steps + 1, (await this.advance()).outcome)) steps++;
    return steps;
  }

  /** Replays from the safe checkpoint to the last good step, and looks one step beyond it to see where it goes wrong. */
  private async retreat(trail: Trail, field: string): Promise<Problem> {
    // A chaotic flow may take another course the second time, and blow up sooner.
    for (let wanted = trail.goodSteps(field); ; ) {
      const sound = await this.replay(trail, field, wanted);
      if (sound === wanted) break;
      wanted = sound;
    }
    const [good, before] = [await this.checkpoint(), await this.engine.read(field)];
    const courant = this.clock.state.courantMax * this.clock.nextDeltaT;
    await this.advance();
    const after = this.clock.state.courantMax * this.clock.state.deltaT;
    const cell = worstCell(before, await this.engine.read(field), this.mesh.cellCount);
    await this.restore(good);
    this.halted = 'diverged';
    return describeDivergence(this.model, field, cell, this.timeName, Math.max(courant, after) || courant);
  }

  /** Does `work`. If the GPU is lost on the way, goes back to the latest checkpoint on the CPU, and does it there. */
  private async surviving<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof DeviceLostError)) throw error;
      await this.moveTo('cpu', this.trail?.latest ?? this.fallback);
      this.reason = 'The GPU was lost, so the run moved to the CPU.';
      this.pending.push({
        severity: 'warning',
        message: `The GPU was lost. The run carries on from time ${this.timeName} on the CPU.`,
      });
      return work();
    }
  }

  read(expression: string): Promise<FieldValues> {
    return this.surviving(() => {
      this.model.region.time.now = { ...this.model.region.time.now, time: this.time };
      return this.engine.read(expression.trim());
    });
  }

  write(name: string, internal: Float64Array): Promise<void> {
    return this.surviving(async () => {
      if (name === 'dye' && !this.model.region.stored.has(name))
        await this.engine.replace(this.reread(this.files, true).model);
      this.note(await this.engine.write(name, internal));
      this.disturb();
    });
  }

  timeFolder(): Promise<Map<string, string>> {
    return this.surviving(async () => {
      const files = new Map<string, string>();
      for await (const [name, content] of this.timeFiles()) files.set(name, textOfContent(content));
      return files;
    });
  }

  timeFiles(): AsyncIterable<[string, Content]> {
    return timeFiles(this.engine, this.clock);
  }

  private reread(files: CaseFiles, dye = this.model.region.stored.has('dye')): ReadCase {
    return readCase(new FoamCase(files), this.model.region.mesh.host, { dye });
  }

  async update(files: CaseFiles): Promise<'live' | 'restart'> {
    if (!haveSameMesh(new FoamCase(files), this.model.region.foamCase)) return 'restart';
    const { model, clock } = this.reread(files);
    const [origins, before] = [model.region.origins, this.model.region.origins];
    if (this.isSolvedOnce || origins.length !== before.length || origins.some((text, k) => text !== before[k]))
      return 'restart';
    await this.surviving(() => this.engine.replace(model));
    this.clock.retime(clock.controls);
    this.disturb();
    return 'live';
  }

  private disturb(): void {
    this.fallback = this.trail?.latest ?? this.fallback;
    this.trail = undefined;
    this.isAsSetUp = false;
    this.halted = undefined;
  }

  async switchBackend(choice: BackendChoice): Promise<void> {
    await this.moveTo(choice, await this.checkpoint());
  }

  /** Starts again on another backend: from a checkpoint, or from the case's own start. */
  private async moveTo(choice: BackendChoice, checkpoint: Checkpoint | undefined): Promise<void> {
    const { halted } = this;
    const { engine, reason, outcome } = await startEngine(this.model, choice, this.gpu, checkpoint === undefined);
    this.engine.dispose();
    [this.engine, this.reason] = [engine, reason];
    if (checkpoint) await this.restore(checkpoint);
    if (outcome) this.note(outcome);
    this.halted = halted;
  }

  async checkpoint(): Promise<Checkpoint> {
    return this.checkpointOf(await this.surviving(() => this.engine.save()));
  }

  private checkpointOf(arrays: Checkpoint['arrays']): Checkpoint {
    const { time, step } = this.clock.state;
    return { time, step, clock: { ...this.clock.state }, arrays };
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.engine.load(checkpoint.arrays);
    this.clock.state = { ...checkpoint.clock } as ClockState;
    this.disturb();
    this.fallback = checkpoint;
    this.last = undefined;
    if (checkpoint.arrays === AS_SET_UP) {
      this.model.region.time.now = this.origin;
      this.note(await this.engine.start());
    }
    if (this.isSolvedOnce && checkpoint.step > 0) this.halted = 'ended';
  }

  get storedTimes(): string[] {
    return this.model.region.foamCase.times().map(({ name }) => name);
  }

  async load(timeName: string): Promise<void> {
    const { foamCase, mesh } = this.model.region;
    const { model, clock } = readCase(atTime(foamCase, timeName, [...this.model.region.stored.keys()]), mesh.host);
    const { engine, outcome } = await startEngine(model, 'cpu', undefined, true);
    const arrays = relevel(await engine.save(), model, this.model);
    engine.dispose();
    const { startTime, startStep } = this.clock.state;
    const step =
      clock.state.step || startStep + Math.round((clock.state.time - startTime) / this.clock.controls.deltaT);
    await this.restore({
      time: clock.state.time,
      step,
      clock: { ...clock.state, step, startTime, startStep: step },
      arrays,
    });
    this.clock.retime(this.clock.controls);
    if (outcome) this.note(outcome);
  }

  dispose(): void {
    this.engine.dispose();
  }
}

function loadSpareMesh(foamCase: FoamCase): { mesh: PolyMesh; geometry: SpareGeometry } {
  const { mesh, geometry } = loadMesh(foamCase);
  return { mesh, geometry: new SpareGeometry(mesh, geometry) };
}

/** Meshes a case and sets it up. Throws a `CaseError` with every problem that can be found before running. */
export async function createSimulation(files: CaseFiles, options: SimulationOptions = {}): Promise<RunningCase> {
  const { backend = 'auto', gpu = globalThis.navigator?.gpu, onProgress } = options;
  const foamCase = new FoamCase(files);
  onProgress?.('Meshing');
  const { mesh, geometry } = loadSpareMesh(foamCase);
  onProgress?.('Reading the case');
  const { model, clock } = readCase(foamCase, new HostMesh(mesh, geometry));
  onProgress?.('Compiling');
  const { engine, reason, outcome } = await startEngine(model, backend, gpu, true);
  await geometry.loosen();
  const simulation = new RunningCase(engine, clock, reason, gpu);
  if (outcome) simulation.note(outcome);
  return simulation;
}
