// Holds the live run and the student's answers against a step's checks.
import { type Answers, type Failure, failuresOf } from '../../lessons/checks';
import type { Step } from '../../lessons/lesson';
import type { Measure } from '../../lessons/measures';
import { measuredBefore, type Progress, recordOf } from '../../lessons/progress';
import type { Reading } from '../../lessons/takeMeasures';
import type { Plot } from '../../post/plot';
import { measureTasks } from '../measure/measureTasks';
import { historyPlots } from '../plots/historyPlots';
import { describeError } from '../share/opening';
import { mainRun } from '../state/run';
import { useView } from '../viewport/viewStore';
import type * as LessonTasks from './lesson.task';
import { record, useLesson } from './lessonStore';

export const readMeasures = (measures: readonly Measure[]): Promise<Reading[]> =>
  mainRun.client.tasks<typeof LessonTasks>('lesson').measure(mainRun.state.revision, measures);

/** Runs flat out until the run stops, for whatever reason. */
async function finishRun(): Promise<void> {
  if (mainRun.state.phase === 'paused') await mainRun.start();
  const { speed } = mainRun.state;
  mainRun.setSpeed(Infinity);
  await mainRun.until(({ phase, stage }) => phase !== 'running' && !stage);
  mainRun.setSpeed(speed);
}

async function plotsInView({ panels }: Step): Promise<Plot[]> {
  const { history, steady, revision } = mainRun.state;
  if (panels.includes('residuals')) return historyPlots(history, steady);
  if (!panels.includes('plots')) return [];
  const { own, others } = await measureTasks(mainRun).plots(revision, useView.getState());
  return [...own, ...others];
}

const general = (message: string): Failure[] => [{ name: '', message }];

/** Records the try, and gives what is still wrong. */
export async function checkStep(step: Step, progress: Progress, answers: Answers): Promise<Failure[]> {
  await mainRun.settled();
  const [refused] = mainRun.state.rejection;
  if (refused) return general(`The case does not run as it stands. ${refused.message}`);
  if (step.run === 'again') await finishRun();
  if (step.run === 'again' && mainRun.state.phase === 'paused') return general('Let the run go on to its end.');
  try {
    const readings = await readMeasures(step.measures);
    const measured = Object.fromEntries(readings.map(({ name, value }) => [name, value]));
    const failures = failuresOf(step, { ...measuredBefore(progress, progress.step), ...measured }, answers);
    const passed = failures.length === 0 ? { measured, plots: await plotsInView(step) } : undefined;
    const { lesson, progress: now } = useLesson.getState().sitting ?? {};
    // The student may have left the step while its run was finishing.
    if (lesson?.steps[now?.step ?? -1] === step)
      record(progress.step, { answers, passed, tries: recordOf(progress, progress.step).tries + 1 });
    return failures;
  } catch (error) {
    return general(describeError(error));
  }
}
