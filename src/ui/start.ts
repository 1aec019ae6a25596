import { follow } from './follow';
import { openBuiltIn } from './gallery/builtIn';
import { startSharing } from './share/startSharing';
import { openDialog } from './state/layout';
import { mainRun } from './state/run';

const FIRST_CASE = 'vortexStreet';

/** Opens what the address asks for. */
export async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const backend = query.get('backend');
  if (backend === 'cpu' || backend === 'gpu') await mainRun.setBackend(backend);
  follow();
  if (await startSharing()) return;
  if (!(await openBuiltIn(query.get('case') ?? FIRST_CASE))) openDialog('gallery');
}
