import type { CaseFiles } from '../foam/caseFiles';

/** Cases as they were when the volume was frozen. A released volume never changes; `npm run freeze` adds the next. */
export type Volume = readonly { readonly name: string; readonly files: readonly (readonly [string, string])[] }[];

/** What a link is a difference from. */
export interface Base {
  /** `<volume>-<index>`, or `0` for no base. */
  readonly id: string;
  readonly files: CaseFiles;
}

const VOLUMES = import.meta.glob<Volume>('./bases/*.json', { import: 'default' });

export const NO_BASE: Base = { id: '0', files: new Map() };

async function basesIn(volume: string): Promise<Base[]> {
  const cases = (await VOLUMES[`./bases/${volume}.json`]?.()) ?? [];
  return cases.map(({ files }, index) => ({ id: `${volume}-${index}`, files: new Map(files) }));
}

export async function findBase(id: string): Promise<Base | undefined> {
  return id === NO_BASE.id ? NO_BASE : (await basesIn(id.split('-')[0])).find((base) => base.id === id);
}

/** The few bases that share the most text with `files`. */
export async function nearestBases(files: CaseFiles): Promise<Base[]> {
  const volumes = await Promise.all(Object.keys(VOLUMES).map((path) => basesIn(path.replace(/\D/g, ''))));
  const linesOf = (texts: CaseFiles): Set<string> => new Set([...texts.values()].flatMap((text) => text.split('\n')));
  const wanted = linesOf(files);
  const scored = volumes.flat().map((base) => {
    const shared = [...linesOf(base.files)].reduce((sum, line) => sum + (wanted.has(line) ? line.length : 0), 0);
    return { base, shared };
  });
  return scored
    .sort((a, b) => b.shared - a.shared)
    .slice(0, 4)
    .map(({ base }) => base);
}
