import type { StepReport } from '../../simulation/types';

/** This many of the newest steps are all kept. */
export const RECENT_STEPS = 300;
const MOST_STEPS = 2000;

/** Adds reports, in place of any that they run over. Older steps thin out evenly, so memory stays flat. */
export function extendHistory(history: readonly StepReport[], reports: readonly StepReport[]): readonly StepReport[] {
  if (reports.length === 0) return history;
  const all = history.filter(({ step }) => step < reports[0].step).concat(reports);
  if (all.length <= MOST_STEPS) return all;
  const older = all.slice(0, -RECENT_STEPS);
  const span = older[older.length - 1].step - older[0].step;
  const stride = 2 ** Math.ceil(Math.log2(span / (0.6 * MOST_STEPS)));
  return older.filter(({ step }, index) => index === 0 || step % stride === 0).concat(all.slice(-RECENT_STEPS));
}
