import { fail } from '../foam/problem';

export function formatBytes(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 2 ** 10)} kB`;
  return `${Number((bytes / 2 ** 20).toFixed(bytes < 10 * 2 ** 20 ? 1 : 0))} MB`;
}

export function checkBytes(size: number, limit: number, name: string): void {
  const remedy = 'Leave out the time folders that you do not need, or use a coarser mesh.';
  if (size > limit) fail(`${name} unpacks to more than the limit of ${formatBytes(limit)}.`, undefined, remedy);
}
