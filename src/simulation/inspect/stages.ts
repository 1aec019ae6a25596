// The flow after each stage of the coming step.
import { type Field, fvc, type Region } from '../../fv';
import { dimVolumeFlux, formatDimensions, sameDimensions } from '../../tensor/dimensions';
import type { RunningCase } from '../simulation';
import { Rehearsal, type Watched } from './rehearsal';

export const CONTINUITY = 'continuity error';

export interface WatchedStage {
  readonly name: string;
  readonly tex: string;
  /** Scalars as they are, and other fields by their magnitude. */
  readonly fields: ReadonlyMap<string, { readonly unit: string; readonly values: Watched }>;
}

/** How fast each cell gains or loses mass from nowhere, as a share of what it holds. */
function imbalance(region: Region, isFluxStale: boolean): Field | undefined {
  const [U, phi, rho] = ['U', 'phi', 'rho'].map((name) => region.stored.get(name));
  if (!phi) return undefined;
  if (rho && !sameDimensions(phi.dimensions, dimVolumeFlux))
    return rho.sub(rho.old()).div(region.time.deltaT).add(fvc.div(phi)).div(rho);
  return fvc.div(U && isFluxStale ? region.Sf.dot(fvc.linearInterpolate(U)) : phi);
}

export function rehearseStages(simulation: RunningCase): Rehearsal<WatchedStage[]> {
  const { region } = simulation.model;
  return new Rehearsal(simulation, (watch) => {
    const seen: WatchedStage[] = [];
    const present = (name: string): unknown => region.stored.get(name)?.inner[0];
    let fluxAtPrediction: unknown;
    const stage = (name: string, tex: string): void => {
      // A predicted velocity has no flux of its own until the pressure has given it one.
      if (name === 'Momentum predictor') fluxAtPrediction = present('phi');
      const stored = [...region.stored.values()].filter(({ written, location }) => written && location === 'cell');
      const error = imbalance(region, fluxAtPrediction === present('phi'));
      const shown: [string, Field][] = stored.map((field) =>
        field.type === 'scalar' ? [field.key, field] : [`|${field.key}|`, field.mag()],
      );
      if (error) shown.push([CONTINUITY, error]);
      const fields = shown.map(
        ([key, { dimensions, inner }]) =>
          [key, { unit: formatDimensions(dimensions), values: watch(inner[0]) }] as const,
      );
      seen.push({ name, tex, fields: new Map(fields) });
    };
    stage('Start of the step', '');
    return { seen, stage };
  });
}
