import { mainRun } from '../state/run';
import { notify } from '../state/toasts';

const TAB_LOCK = 'froth.tab';
const QUIET_MS = 1500;

/** An update removes the old files, which any other open tab may still need. */
async function update(waiting: ServiceWorker): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1) {
    offer(waiting, 'Close the other Froth tabs before updating.');
    return;
  }
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function offer(waiting: ServiceWorker, message: string): void {
  notify(message, { key: 'update', action: { label: 'Update and reload', run: () => void update(waiting) } });
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register(`${import.meta.env.BASE_URL}sw.js`);
  const check = (): void => {
    const { waiting, active } = registration;
    if (waiting && active) offer(waiting, 'A new version of Froth is ready. It starts by itself on your next visit.');
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', check);
  registration.addEventListener('updatefound', watch);
  watch();
  check();
}

/** Stores the whole page for use offline, once the first case no longer needs the network. */
export function startOffline(): void {
  if (!import.meta.env.PROD || !navigator.serviceWorker) return;
  navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => {})).catch(() => undefined);
  const stop = mainRun.store.subscribe(({ phase, rejection }) => {
    if (phase === 'empty' && rejection.length === 0) return;
    stop();
    // Where the browser allows no service worker, the page works as before while online.
    setTimeout(() => register().catch(() => undefined), QUIET_MS);
  });
}
