import { quietly } from '../../share/shelf';

/** `?embed` shows the compact player, which saves nothing. */
export const isEmbedded = new URLSearchParams(location.search).has('embed');

export const fragmentValue = (key: 'case' | 'saved'): string | undefined =>
  location.hash.startsWith(`#${key}=`) ? location.hash.slice(key.length + 2) : undefined;

export const linkTo = (encoded: string, query = ''): string =>
  `${location.origin}${location.pathname}${query}#case=${encoded}`;

/** Makes a reload open this case. Safari limits how often the address may change, so that no change is no call. */
export function showInAddress({ builtIn, lesson, saved }: { builtIn?: string; lesson?: string; saved?: string }): void {
  const url = new URL(location.href);
  for (const [key, value] of Object.entries({ case: builtIn, lesson })) {
    if (value) url.searchParams.set(key, value);
    else url.searchParams.delete(key);
  }
  url.hash = saved ? `saved=${saved}` : '';
  if (url.href !== location.href) history.replaceState(history.state, '', url);
}

const OPEN_KEY = 'froth.open';

/** An edit made as the page unloads is too late to change the address that reloads, so that the tab keeps its id too. */
export function rememberForReload(id: string | undefined): void {
  quietly(() => (id ? sessionStorage.setItem(OPEN_KEY, id) : sessionStorage.removeItem(OPEN_KEY)));
}

export function openBeforeReload(): string | undefined {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return (navigation?.type === 'reload' && quietly(() => sessionStorage.getItem(OPEN_KEY))) || undefined;
}
