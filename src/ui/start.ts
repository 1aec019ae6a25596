import type { BackendChoice } from '../simulation/types';
import { notesOf } from './case/useNotes';
import { openBuiltIn } from './gallery/builtIn';
import { useCase } from './state/caseStore';
import { openDialog } from './state/layout';
import { mainRun } from './state/run';

const FIRST_CASE = 'cavity';

/** Keeps the main run in step with the case that is being edited. */
function followCase(): void {
  useCase.subscribe(({ name, files, opened, paused }, before) => {
    document.title = `${name} · Froth`;
    if (files !== before.files) mainRun.setRate(notesOf(files).pace);
    if (opened !== before.opened) void mainRun.open(files, { start: !paused });
    else if (files !== before.files) void mainRun.apply(files);
  });
}

/** Opens what the address asks for. */
export async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const backend = query.get('backend');
  if (backend === 'cpu' || backend === 'gpu') await mainRun.setBackend(backend satisfies BackendChoice);
  followCase();
  if (!(await openBuiltIn(query.get('case') ?? FIRST_CASE))) openDialog('gallery');
}
