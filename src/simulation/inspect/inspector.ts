// Looks inside a running simulation. It changes nothing, and holds nothing until it is asked.
import type { StudiedSystem } from '../../backend/cpu/linear/study';
import { fail } from '../../foam/problem';
import { memoise } from '../../post/domain';
import type { RunningCase } from '../simulation';
import type { Simulation } from '../types';
import { type CellRow, cellRow } from './cellRow';
import { type EquationChoice, rehearseEquation, type SeenEquations, type WatchedEquation } from './equation';
import type { Rehearsal, Watched } from './rehearsal';
import { CONTINUITY, rehearseStages, type WatchedStage } from './stages';
import { type Stencil, stencilOf } from './stencil';

export interface Equations {
  readonly choices: readonly EquationChoice[];
  readonly chosen: EquationChoice;
}

export interface CellInspection extends Equations, CellRow {
  readonly stencil: Stencil;
}

/** The whole system. Its `source` is the residual, since the solver is asked for a correction. */
export interface SystemInspection extends Equations, StudiedSystem {
  readonly symbol: string;
  readonly unit: string;
  readonly roundOff: number;
  readonly values: Float64Array;
}

export interface StageSummary {
  readonly name: string;
  readonly tex: string;
  /** The mean size of the continuity error, in 1/s. */
  readonly continuity?: number;
}

export interface StageInspection {
  readonly stages: readonly StageSummary[];
  readonly fieldNames: readonly string[];
  readonly shown: { readonly name: string; readonly unit: string; readonly values: Float64Array };
}

const tabulate = (length: number, values: Watched): Float64Array => Float64Array.from({ length }, (_, i) => values(i));

export class Inspector {
  private readonly simulation: RunningCase;
  private equations?: { readonly key: string; readonly rehearsal: Rehearsal<SeenEquations> };
  private stages?: Rehearsal<WatchedStage[]>;

  constructor(simulation: RunningCase) {
    this.simulation = simulation;
  }

  /** A choice that this solver lacks gives way to its first equation. */
  private async equation(wanted?: EquationChoice): Promise<Equations & { equation: WatchedEquation }> {
    const key = JSON.stringify(wanted) ?? '';
    if (this.equations?.key !== key || !this.equations.rehearsal.isCurrent) {
      await this.equations?.rehearsal.dispose();
      let rehearsal = rehearseEquation(this.simulation, wanted);
      if (!rehearsal.seen.equation && wanted) {
        await rehearsal.dispose();
        rehearsal = rehearseEquation(this.simulation);
      }
      this.equations = { key, rehearsal };
    }
    const { choices, equation } = await this.equations.rehearsal.run();
    if (!equation) return fail('This case solves no equation, so it has no matrix to show.');
    return { choices, chosen: equation.choice, equation };
  }

  /** A cell's row in an equation of the coming step. */
  async cell(cell: number, wanted?: EquationChoice): Promise<CellInspection> {
    const { host } = this.simulation.model.region.mesh;
    if (!(cell >= 0 && cell < host.poly.cellCount)) fail(`The mesh has no cell ${cell}.`);
    const { equation, ...equations } = await this.equation(wanted);
    const stencil = stencilOf(host, cell);
    return { ...equations, stencil, ...cellRow(equation, stencil) };
  }

  async system(wanted?: EquationChoice): Promise<SystemInspection> {
    const { equation, ...equations } = await this.equation(wanted);
    const { system, symbol, unit, level, roundOff } = equation;
    const { cellCount, owner } = this.simulation.model.region.mesh.host.topology;
    return {
      ...{ ...equations, symbol, unit, roundOff },
      diagonal: tabulate(cellCount, system.diagonal),
      upper: tabulate(owner.length, system.upper),
      lower: tabulate(owner.length, system.lower),
      source: tabulate(cellCount, system.residual),
      values: tabulate(cellCount, (cell) => level + system.x(cell)),
    };
  }

  /** The stages of the coming step, with one field as it stands after one of them. */
  async stage(index: number, field: string): Promise<StageInspection> {
    if (!this.stages?.isCurrent) {
      await this.stages?.dispose();
      this.stages = rehearseStages(this.simulation);
    }
    const stages = await this.stages.run();
    const { cellCount } = this.simulation.mesh;
    const meanSize = (values: Watched): number =>
      tabulate(cellCount, values).reduce((sum, x) => sum + Math.abs(x), 0) / cellCount;
    const { fields } = stages[Math.min(index, stages.length - 1)];
    const [name, { unit, values }] = [...fields].find(([key]) => key === field) ?? [...fields][0];
    return {
      stages: stages.map(({ name, tex, fields }) => {
        const error = fields.get(CONTINUITY);
        return { name, tex, continuity: error && meanSize(error.values) };
      }),
      fieldNames: [...fields.keys()],
      shown: { name, unit, values: tabulate(cellCount, values) },
    };
  }

  async close(): Promise<void> {
    await this.equations?.rehearsal.dispose();
    await this.stages?.dispose();
    [this.equations, this.stages] = [undefined, undefined];
  }
}

/** The one inspector that a simulation's watchers share, so that its plans are made once. */
export const inspectorOf = memoise((simulation: Simulation) => new Inspector(simulation as RunningCase));
