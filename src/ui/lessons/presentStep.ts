import { type Panel, RESULT_PANELS, SIDE_PANELS, type Step } from '../../lessons/lesson';
import { pickCell } from '../classroom/inspection';
import { useLayout } from '../state/layout';
import { mainRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { setView } from '../viewport/viewStore';

/** Arranges the page for a step. The views of any steps that were passed over on the way still count. */
export async function presentStep(step: Step, passedOver: readonly Step[]): Promise<void> {
  const wanted = <T extends Panel>(kind: readonly T[]): T | undefined =>
    kind.find((name) => step.panels.includes(name));
  const bottom = wanted(RESULT_PANELS);
  useLayout.setState((layout) => ({
    left: wanted(SIDE_PANELS),
    bottom: bottom ?? layout.bottom,
    bottomOpen: bottom !== undefined,
    centre: 'flow',
  }));
  for (const { view } of [...passedOver, step]) setView(view);
  useMarks.setState({ picked: null });
  await mainRun.settled();
  // A case that did not load has no cells, and says why itself.
  if (step.cell !== undefined) await pickCell(step.cell).catch(() => undefined);
}
