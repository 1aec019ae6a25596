// The lesson of the open case, and the student's place in it.
import { createStore, del, get, set, type UseStore } from 'idb-keyval';
import { create } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import { LESSON_FILE } from '../../lessons/file';
import type { Lesson } from '../../lessons/lesson';
import { NO_PROGRESS, type Progress, restoreProgress, type StepRecord, withRecord } from '../../lessons/progress';
import { readLesson } from '../../lessons/readLesson';
import { afterSteps } from '../../lessons/steps';
import { checksum } from '../../share/checksum';
import { useSaving } from '../share/saving';
import { type CaseState, editCase, useCase } from '../state/caseStore';
import { showLeft } from '../state/layout';
import { mainRun } from '../state/run';
import { notify } from '../state/toasts';
import { presentStep } from './presentStep';

interface Sitting {
  /** The case's count of openings and the lesson's text, which together say what is being taught. */
  readonly opened: number;
  readonly text: string;
  readonly lesson: Lesson;
  /** The case before any step or student had changed it. */
  readonly untouched: CaseFiles;
  /** The edits that led to that, which are set aside while the lesson is taught. */
  readonly past: CaseState['past'];
  readonly progress: Progress;
}

interface LessonState {
  /** The list of lessons and the editor each take the lesson's place in the panel. */
  readonly page: 'lesson' | 'list' | 'editor';
  readonly sitting?: Sitting;
}

export const useLesson = create<LessonState>(() => ({ page: 'lesson' }));
useCase.subscribe((now, before) => now.opened !== before.opened && useLesson.setState({ page: 'lesson' }, true));

let database: UseStore | undefined;
const store = (): UseStore => (database ??= createStore('froth-lessons', 'progress'));

const progressKey = (text: string): string => checksum([text]);
const caseKey = (savedId: string | undefined): string => `case ${savedId}`;

/** Where storage is blocked, nothing is found or kept, and `keep` says so. */
async function quietly<T>(use: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    return await use(store());
  } catch {
    return undefined;
  }
}

export const storedProgress = async (text: string): Promise<Progress> =>
  restoreProgress(await quietly((from) => get(progressKey(text), from)));

/** A saved case takes on the student's changes, so the case as the lesson found it is kept under the same id. */
function keepUntouched(): void {
  const [{ id }, { sitting }] = [useSaving.getState(), useLesson.getState()];
  if (id && sitting) void quietly((into) => set(caseKey(id), sitting.untouched, into));
}
useSaving.subscribe((now, before) => now.id !== before.id && keepUntouched());

async function keep(change: (progress: Progress) => Progress): Promise<void> {
  const { sitting } = useLesson.getState();
  if (!sitting) return;
  const progress = change(sitting.progress);
  useLesson.setState({ sitting: { ...sitting, progress } });
  try {
    await set(progressKey(sitting.text), progress, store());
  } catch {
    notify('This browser is not saving your answers. Download them before you leave.', { tone: 'warning' });
  }
}

export function record(step: number, changes: Partial<StepRecord>): void {
  void keep((progress) => withRecord(progress, step, changes));
}

/** Goes to a step, after making the changes of the steps from `first` up to it. */
function enter(index: number, first: number, from?: CaseFiles): void {
  const steps = useLesson.getState().sitting?.lesson.steps ?? [];
  void keep((progress) => ({ ...progress, step: index }));
  const step = steps[index];
  if (!step) return;
  mainRun.onEdit = step.run;
  const before = useCase.getState().files;
  editCase(step.title, (files) => afterSteps(from ?? files, steps.slice(first, index + 1)));
  // Undo must not take back what the step relies on.
  useCase.setState({ past: [], future: [] });
  if (useCase.getState().files === before && step.run !== 'live') void mainRun.apply(before);
  else if (step.run === 'live' && mainRun.state.phase === 'paused') void mainRun.start();
  void presentStep(step, steps.slice(first, index));
}

/** The next step keeps what the student has changed. Any other starts from the lesson's own settings. */
export function goToStep(index: number): void {
  const { sitting } = useLesson.getState();
  if (index === (sitting?.progress.step ?? 0) + 1) enter(index, index);
  else enter(index, 0, sitting?.untouched);
}

export function startAgain(): void {
  void keep(() => NO_PROGRESS);
  goToStep(0);
}

/** Takes up the open case's lesson where this student left it. */
export async function sitDown(): Promise<void> {
  const { opened, files, origin, past } = useCase.getState();
  const text = files.get(LESSON_FILE);
  if (text === undefined) return;
  const lesson = readLesson(text);
  const progress = await storedProgress(text);
  const isReopened = origin.kind === 'saved' && past.length === 0;
  const found = isReopened ? await quietly((from) => get<CaseFiles>(caseKey(origin.id), from)) : undefined;
  const kept = found?.get(LESSON_FILE) === text ? found : undefined;
  const now = useCase.getState();
  if (now.opened !== opened || now.files.get(LESSON_FILE) !== text) return;
  useLesson.setState({ sitting: { opened, text, lesson, untouched: kept ?? files, past, progress } });
  if (lesson.problems.length > 0) return;
  keepUntouched();
  enter(progress.step, kept ? progress.step + 1 : 0);
}

/** The author gets her case back as it was before she tried the lesson, so that that is what she shares. */
export function editLesson(): void {
  const { sitting } = useLesson.getState();
  mainRun.onEdit = 'live';
  if (sitting) {
    void quietly((from) => del(caseKey(useSaving.getState().id), from));
    useCase.setState({ past: sitting.past });
    editCase('Edit the lesson', () => sitting.untouched);
  }
  showLeft(undefined);
  useLesson.setState({ page: 'editor' }, true);
}
