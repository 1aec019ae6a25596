// Takes a lesson's measures from the running solver.
import { findEntry, numbersOf } from '../edit/entries';
import { fail } from '../foam/problem';
import { domainOf } from '../post/domain';
import { type Flow, scalarOf } from '../post/flow';
import type { Readout } from '../post/plot';
import { readCells, unitOf } from '../post/quantity';
import { sampleAt } from '../post/sample';
import type { CellRow } from '../simulation/inspect/cellRow';
import { inspectorOf } from '../simulation/inspect/inspector';
import type { Simulation } from '../simulation/types';
import type { Measure, Reduction, RowPart, RunFact, Subject } from './measures';

export interface Reading {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
}

/** What is measured. `flow` is the simulation's present state, which may know exact solutions too. */
export interface Sources {
  readonly simulation: Simulation;
  readonly flow: Flow;
  readouts(): Promise<readonly Readout[]>;
}

const weightedMean = (values: Float64Array, volumes: Float64Array): number =>
  values.reduce((sum, value, cell) => sum + value * volumes[cell], 0) /
  volumes.reduce((sum, volume) => sum + volume, 0);

const REDUCE: Record<Reduction, (values: Float64Array, volumes: Float64Array) => number> = {
  min: (values) => values.reduce((a, b) => Math.min(a, b)),
  max: (values) => values.reduce((a, b) => Math.max(a, b)),
  mean: weightedMean,
  rms: (values, volumes) =>
    Math.sqrt(
      weightedMean(
        values.map((value) => value * value),
        volumes,
      ),
    ),
};

const OF_ROW: Record<RowPart, (cell: CellRow) => number> = {
  diagonal: ({ row }) => row.diagonal,
  neighbours: ({ row }) => row.neighbours.reduce((a, b) => a + b, 0),
  source: ({ row }) => row.source,
  residual: ({ residual }) => residual,
  dominance: ({ dominance }) => dominance,
};

const OF_RUN: Record<RunFact, (simulation: Simulation) => number> = {
  time: ({ time }) => time,
  ended: ({ status }) => Number(status === 'ended' || status === 'converged'),
  converged: ({ status }) => Number(status === 'converged'),
  diverged: ({ status }) => Number(status === 'diverged'),
  cells: ({ mesh }) => mesh.cellCount,
  internalFaces: ({ mesh }) => mesh.neighbour.length,
};

async function take(subject: Subject, { simulation, flow, readouts }: Sources): Promise<Omit<Reading, 'name'>> {
  switch (subject.kind) {
    case 'reduction': {
      const field = await readCells(flow, subject.expression);
      const value = REDUCE[subject.reduction](scalarOf(field, '').internal, flow.geometry.cellVolumes);
      return { value, unit: unitOf(field) };
    }
    case 'value': {
      const [field, { where }] = [await readCells(flow, subject.expression), subject];
      const scalar = scalarOf(field, '');
      const value = typeof where === 'number' ? scalar.internal[where] : sampleAt(domainOf(flow), scalar, where)?.[0];
      return { value: value ?? NaN, unit: unitOf(field) };
    }
    case 'row': {
      const wanted = subject.equation === undefined ? undefined : { component: subject.equation, pass: 1 };
      const cell = await inspectorOf(simulation).cell(subject.cell, wanted);
      if (wanted && cell.chosen.component !== wanted.component) fail(`The case solves for no '${wanted.component}'.`);
      return { value: OF_ROW[subject.part](cell) };
    }
    case 'afterStage': {
      const { stages } = await inspectorOf(simulation).stage(0, '');
      return { value: stages.at(subject.stage)?.continuity ?? NaN, unit: '1/s' };
    }
    case 'figure': {
      const readout = (await readouts()).find(({ label }) => label === subject.figure);
      return (
        readout ?? fail(`The case has no figure '${subject.figure}'.`, undefined, 'Plots lists those that it has.')
      );
    }
    case 'entry':
      return { value: numbersOf(findEntry(simulation.files, subject.place)).at(subject.component)?.value ?? NaN };
    case 'run':
      return { value: OF_RUN[subject.fact](simulation) };
  }
}

/** A value that cannot be had yet is NaN. */
export async function takeMeasures(measures: readonly Measure[], sources: Sources): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const measure of measures) {
    const { value, unit } = await take(measure, sources);
    readings.push({ name: measure.name, value, unit });
  }
  return readings;
}
