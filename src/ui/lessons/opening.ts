import { ifReadable } from '../../foam/problem';
import { COURSE } from '../../lessons/course';
import { LESSON_FILE } from '../../lessons/file';
import { LESSON_LIMITS, readLesson } from '../../lessons/readLesson';
import { afterSteps } from '../../lessons/steps';
import { decodeFile } from '../../share/encoding';
import { loadBuiltIn } from '../gallery/builtIn';
import { type CaseOrigin, openCase, useCase } from '../state/caseStore';
import { notify } from '../state/toasts';

/** Opens a lesson on the built-in case that it names, or else on a copy of the open case. */
async function openLesson(text: string, origin: CaseOrigin): Promise<boolean> {
  const { title, builtIn, steps } = readLesson(text);
  const given = builtIn ? await loadBuiltIn(builtIn).catch(() => undefined) : useCase.getState().files;
  if (!given) {
    notify(`The lesson's case, '${builtIn}', could not be loaded.`, { tone: 'error' });
    return false;
  }
  // With the first step's changes made already, merely looking at a lesson saves no case.
  const files = ifReadable(() => afterSteps(given, steps.slice(0, 1))) ?? given;
  openCase({ name: title, files: new Map(files).set(LESSON_FILE, text), origin, paused: true });
  return true;
}

/** Returns false, having told the user, if there is no such lesson. */
export async function openCourseLesson(id: string): Promise<boolean> {
  const text = COURSE.find((lesson) => lesson.id === id)?.text;
  if (text === undefined) notify(`There is no lesson '${id}'. Learn lists them.`, { tone: 'error' });
  return text !== undefined && openLesson(text, { kind: 'lesson', id });
}

/** UTF-8 takes up to four bytes for a character. */
const MOST_BYTES = 4 * LESSON_LIMITS.characters;

export async function openLessonFile(file: File): Promise<void> {
  const text = file.size > MOST_BYTES ? undefined : decodeFile(new Uint8Array(await file.arrayBuffer()));
  if (text !== undefined) await openLesson(text, { kind: 'imported' });
  else notify(`${file.name} is not a lesson, which is a short text. Import opens a whole case.`, { tone: 'error' });
}
