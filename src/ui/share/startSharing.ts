import { openDialog } from '../state/layout';
import { notify } from '../state/toasts';
import { fragmentValue, isEmbedded, openBeforeReload } from './address';
import { startOffline } from './offline';
import { openShared, reportError } from './opening';
import { openSaved, shelf, startSaving } from './saving';

async function openFragment(): Promise<boolean> {
  const [link, saved] = [fragmentValue('case'), fragmentValue('saved')];
  try {
    if (link !== undefined) {
      openShared(await (await import('../../share/link')).decodeLink(link), { kind: 'link' });
      return true;
    }
    if (saved === undefined) return false;
    if (await openSaved(saved)) return true;
    const message =
      'This address names a case saved in another browser, or one that was deleted. Use Share to make a link that works anywhere.';
    notify(message, { tone: 'warning', sticky: true });
  } catch (error) {
    reportError(error);
  }
  return false;
}

/** A drop anywhere on the page imports, unless something nearer has taken it. */
function acceptDrops(): void {
  const isForUs = (event: DragEvent): boolean =>
    !event.defaultPrevented && event.dataTransfer?.types.includes('Files') === true;
  addEventListener('dragover', (event) => isForUs(event) && event.preventDefault());
  addEventListener('drop', (event) => {
    if (!isForUs(event)) return;
    event.preventDefault();
    // These can be had only during the event.
    const items = [...(event.dataTransfer?.items ?? [])].flatMap(
      (item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
    );
    openDialog('import');
    import('./importing').then(({ importDropped }) => importDropped(items)).catch(reportError);
  });
}

/** Starts saving, and opens the link or the saved case that the address names. False if it opened nothing. */
export async function startSharing(): Promise<boolean> {
  addEventListener('hashchange', () => void openFragment());
  if (!isEmbedded) {
    startSaving();
    startOffline();
    acceptDrops();
    // Blocked storage is reported at the first edit, when it matters.
    await shelf.recover().catch(() => undefined);
    const last = openBeforeReload();
    if (last && (await openSaved(last).catch(() => false))) return true;
  }
  return openFragment();
}
