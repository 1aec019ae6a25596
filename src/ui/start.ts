import { follow } from './follow';
import { openBuiltIn } from './gallery/builtIn';
import { startSharing } from './share/startSharing';
import { openDialog } from './state/layout';
import { mainRun } from './state/run';
import { notify } from './state/toasts';

const FIRST_CASE = 'vortexStreet';

/** An address may ask for WebGPU and then be opened on a computer that has none. */
async function chooseBackend(wanted: string | null): Promise<void> {
  if (wanted === 'gpu' && !(await navigator.gpu?.requestAdapter())) {
    notify('This address asks for WebGPU, which this browser does not offer. The flow runs on the CPU.', {
      tone: 'warning',
    });
  } else if (wanted === 'cpu' || wanted === 'gpu') await mainRun.setBackend(wanted);
}

/** Opens what the address asks for. */
export async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  await chooseBackend(query.get('backend'));
  follow();
  if (await startSharing()) return;
  const lesson = query.get('lesson');
  if (lesson && (await (await import('./lessons/opening')).openCourseLesson(lesson))) return;
  if (!(await openBuiltIn(query.get('case') ?? FIRST_CASE))) openDialog('gallery');
}
