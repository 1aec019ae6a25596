// A case traced into two plans: one that sets the run up, and one time step.
import { TYPED_APPLICATION } from '../equation/caseProgram';
import { addEquations, readFormula } from '../equation/engine';
import type { FoamCase } from '../foam/foamCase';
import { CaseError, type Problem } from '../foam/problem';
import { type Field, fvc, Region, VolField } from '../fv';
import type { HostMesh } from '../fv/mesh/hostMesh';
import type { Node } from '../kernel/node';
import type { Plan } from '../kernel/plan';
import { abs, scale, sum } from '../kernel/scalar';
import { reduce } from '../kernel/stencil';
import type { SolverDefinition } from '../solvers/definition';
import { readPotentialFlow } from '../solvers/potentialFoam';
import { dimVolumeFlux, sameDimensions } from '../tensor/dimensions';
import { applications } from './applications';
import { addDye } from './dye';
import { unsupportedFeatures } from './unsupported';

/** A plan, and what its monitors mean: first the named values, then a flag for each problem. */
export interface Trace {
  readonly plan: Plan;
  readonly names: readonly string[];
  readonly checks: readonly Problem[];
}

export const MAGNITUDE = 'magnitude ';

/** The volume flux through each face, where the solver has one. */
function volumeFlux(region: Region): Field | undefined {
  const [phi, rho] = [region.find('phi'), region.find('rho')];
  if (phi?.location !== 'face' || phi.type !== 'scalar') return undefined;
  if (sameDimensions(phi.dimensions, dimVolumeFlux)) return phi;
  return rho?.location === 'cell' ? phi.div(fvc.linearInterpolate(rho)) : undefined;
}

/** The Courant number for each unit of time step: half of what crosses a cell's faces, over its volume. */
function courantRate(region: Region): Field | undefined {
  const [phi, rho] = [region.find('phi'), region.find('rho')];
  const flux = volumeFlux(region);
  if (!flux || !phi) return undefined;
  const crossing = (faces: Field): Field => fvc.surfaceSum(faces.mag()).mul(0.5).div(region.V);
  const waves = region.find('waveFlux');
  if (waves) return crossing(waves);
  return rho && flux !== phi ? crossing(phi).div(rho) : crossing(phi);
}

export class Model {
  readonly region: Region;
  readonly definition: SolverDefinition;
  readonly setup: Trace;
  readonly step: Trace;
  private readonly advance: () => void;

  /** Throws a `CaseError` with every problem that it can find. */
  constructor(foamCase: FoamCase, host: HostMesh, { dye = false } = {}) {
    const { name, source } = foamCase.application();
    this.definition = applications.get(name, source);
    this.region = new Region(foamCase, host, readFormula);
    const { region } = this;
    for (const problem of unsupportedFeatures(region, this.definition)) region.problems.add(problem);
    const traced = region.problems.attempt(() => {
      const solve = this.definition.create(region);
      this.initialise();
      const solveTyped = name === TYPED_APPLICATION ? undefined : addEquations(region);
      region.origins.push(name, region.start.name, ...region.stored.keys());
      const carryDye = dye
        ? addDye(
            region,
            this.isSteady,
            () => volumeFlux(region),
            () => courantRate(region),
          )
        : undefined;
      const advance = (): void => {
        solve();
        solveTyped?.();
        carryDye?.();
      };
      const setup = this.trace('set up', () => this.monitor());
      return { advance, setup, step: this.traceStep(advance) };
    });
    region.problems.throwIfErrors();
    if (!traced) throw new CaseError(region.problems.all);
    ({ advance: this.advance, setup: this.setup, step: this.step } = traced);

    const rate = (): Field | undefined => courantRate(region);
    if (rate() && !region.find('Co')) region.derived.set('Co', () => (rate() as Field).mul(region.time.deltaT));
    region.program.discard();
    region.schemes.isForDisplay = true;
  }

  get isSteady(): boolean {
    const { timing } = this.definition;
    const { schemes } = this.region;
    const statics = schemes.dictionary.optionalDict('d2dt2Schemes')?.exact('default')?.text === 'steadyState';
    return timing !== 'transient' || schemes.isSteady || statics;
  }

  /** Traces `work`, along with anything traced since the last plan. */
  trace(label: string, work: () => void, commit = true): Trace {
    const { program, monitors, checks, stored } = this.region;
    try {
      work();
      const plan = program.finish(label, { monitors: [...monitors.values(), ...checks.keys()], commit });
      return { plan, names: [...monitors.keys()], checks: [...checks.values()] };
    } finally {
      program.discard();
      monitors.clear();
      checks.clear();
      for (const field of stored.values()) if (field instanceof VolField) field.beginTrace();
    }
  }

  /** Traces the time step again. With `region.observer` set, that adds outputs to the plan. */
  traceStep(advance = this.advance, commit = true): Trace {
    const { schemes } = this.region;
    const wasForDisplay = schemes.isForDisplay;
    schemes.isForDisplay = false;
    try {
      const work = (): void => {
        advance();
        this.monitor();
      };
      return this.trace('finish step', work, commit);
    } finally {
      schemes.isForDisplay = wasForDisplay;
    }
  }

  /** Brings boundaries and derived fields into line with cell values that were written from outside. */
  traceRefresh(field: VolField): Trace {
    return this.trace('refresh', () => {
      field.correctBoundaryConditions();
      if (field.written && field.key !== 'dye') for (const derive of this.region.derivations) derive();
      this.monitor();
    });
  }

  /** The Courant number that the next step will start with, and the size of each field. */
  private monitor(): void {
    const { region } = this;
    const { monitors, stored, mesh } = region;
    const rate = this.isSteady ? undefined : courantRate(region);
    if (rate) {
      monitors.set('courant max', fvc.total('max', rate).inner[0]);
      monitors.set('courant mean', fvc.volumeMean(rate).inner[0]);
    }
    for (const field of stored.values()) {
      if (field.location !== 'cell' || !field.written) continue;
      const size: Node = sum(field.inner.map((value) => abs(field.variation(value))));
      monitors.set(MAGNITUDE + field.key, scale(1 / mesh.host.poly.cellCount, reduce('sum', 'cell', size)));
    }
  }

  /** Starts from potential flow, if frothDict asks for that. */
  private initialise(): void {
    const { foamCase, stored, problems, origins, start } = this.region;
    const notes = foamCase.optional('frothDict');
    const choice = notes?.choice('initialise', ['none', 'potentialFlow'], 'none') ?? 'none';
    origins.push(choice);
    if (choice === 'none' || start.value > 0) return;
    const [U, phi, p] = [stored.get('U'), stored.get('phi'), stored.get('p_rgh') ?? stored.get('p')];
    if (U instanceof VolField && phi && p instanceof VolField && sameDimensions(phi.dimensions, dimVolumeFlux))
      readPotentialFlow(U, phi, p)();
    else
      problems.add({
        severity: 'error',
        message: `Potential flow can start only an incompressible flow, and ${this.definition.keyword} is not one.`,
        source: notes?.get('initialise').source,
        remedy: "Remove 'initialise'.",
      });
  }
}
