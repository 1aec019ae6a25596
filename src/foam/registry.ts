import { closest, distance } from 'fastest-levenshtein';
import { fail, type Source } from './problem';

/** A setting, described well enough for a form, a completion list and a reference table. */
export interface Parameter {
  readonly keyword: string;
  readonly help: string;
  /** `value` has the type of the field; `function` is a value that varies in time; `formula` is an expression. */
  readonly kind: 'scalar' | 'integer' | 'vector' | 'flag' | 'word' | 'value' | 'function' | 'formula';
  /** Such as `m^2/s`. Left out where it has none, or those of the field. */
  readonly unit?: string;
  /** As it would be written in a file: a sound value for a new case. */
  readonly example?: string;
  readonly optional?: boolean;
  readonly choices?: readonly string[];
}

export interface Registered {
  readonly keyword: string;
  /** Names from other OpenFOAM generations. */
  readonly aliases?: readonly string[];
  readonly help: string;
  readonly parameters?: readonly Parameter[];
}

/** The nearest of `candidates`, if it is near enough to be what was meant. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const best = candidates.find((name) => name.toLowerCase() === word.toLowerCase()) ?? closest(word, [...candidates]);
  return distance(word.toLowerCase(), best.toLowerCase()) <= Math.max(1, word.length / 3) ? best : undefined;
}

/** Things that a case chooses by keyword. */
export class Registry<T extends Registered> {
  readonly noun: string;
  readonly all: readonly T[];

  constructor(noun: string, all: readonly T[]) {
    this.noun = noun;
    this.all = all;
  }

  find(keyword: string): T | undefined {
    return this.all.find((item) => item.keyword === keyword || item.aliases?.includes(keyword));
  }

  /** Refuses an unknown keyword by name. */
  get(keyword: string, source?: Source): T {
    const found = this.find(keyword);
    if (found) return found;
    const keywords = this.all.map((item) => item.keyword);
    const guess = nearest(keyword, keywords);
    const remedy = `${guess ? `Did you mean '${guess}'? ` : ''}The choices are: ${keywords.join(', ')}.`;
    return fail(`Froth has no ${this.noun} '${keyword}'.`, source, remedy);
  }
}
