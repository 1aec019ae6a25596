import { type Curve, type Plot, timeAxis } from '../../post/plot';
import type { StepReport } from '../../simulation/types';

/** A curve for each name that `valuesOf` gives at any step. */
function curvesOf(history: readonly StepReport[], valuesOf: (report: StepReport) => [string, number][]): Curve[] {
  const curves = new Map<string, { label: string; x: number[]; y: number[] }>();
  for (const report of history) {
    for (const [label, value] of valuesOf(report)) {
      const curve = curves.get(label) ?? { label, x: [], y: [] };
      curves.set(label, curve);
      // Of several solves in a step, the first says how far the step was from satisfying the equation.
      if (curve.x.at(-1) === report.time) continue;
      curve.x.push(report.time);
      curve.y.push(value);
    }
  }
  return [...curves.values()];
}

/** The residual, continuity and Courant plots, for those of them that the solver reports. */
export function historyPlots(history: readonly StepReport[], steady: boolean): Plot[] {
  const axes = { x: timeAxis(steady), y: { label: '', unit: '' } };
  const residuals = curvesOf(history, ({ solves }) => solves.map((solve) => [solve.component, solve.initialResidual]));
  const continuity = curvesOf(history, ({ continuity }) =>
    continuity
      ? [
          ['Local', continuity.local],
          ['Global', Math.abs(continuity.global)],
        ]
      : [],
  );
  const courant = curvesOf(history, ({ courant }) =>
    courant
      ? [
          ['Greatest', courant.max],
          ['Mean', courant.mean],
        ]
      : [],
  );
  return [
    { ...axes, title: 'Initial residuals', log: true, curves: residuals },
    { ...axes, title: 'Continuity error', log: true, curves: continuity },
    { ...axes, title: 'Courant number', curves: courant },
  ].filter(({ curves }) => curves.length > 0);
}
