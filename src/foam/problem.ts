/** A place in a case file. Lines and columns count from 1; `start` and `end` are offsets into the text. */
export interface Source {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
}

/** Something wrong with a case, or worth knowing about it: what, where, and how to mend it. */
export interface Problem {
  readonly severity: 'error' | 'warning' | 'notice';
  readonly message: string;
  readonly remedy?: string;
  readonly source?: Source;
  /** Other places that take part, such as the patch whose type a field contradicts. */
  readonly related?: readonly Source[];
  /** What the view should highlight. */
  readonly subject?: { readonly blocks?: readonly number[]; readonly patch?: string; readonly cell?: number };
  /** Text edits that mend it. */
  readonly fix?: {
    readonly label: string;
    readonly edits: readonly { readonly source: Source; readonly text: string }[];
  };
}

export function formatProblem({ source, related, message, remedy }: Problem): string {
  const place = ({ file, line }: Source): string => `${file}:${line}`;
  const also = related?.length ? ` (see also ${related.map(place).join(', ')})` : '';
  return `${source ? `${place(source)}: ` : ''}${message}${also}${remedy ? `\n  ${remedy}` : ''}`;
}

/** Thrown for bad input. Anything else that is thrown is a defect in Froth. */
export class CaseError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.name = 'CaseError';
    this.problems = problems;
  }
}

export function fail(message: string, source?: Source, remedy?: string): never {
  throw new CaseError([{ severity: 'error', message, source, remedy }]);
}

/** Gathers problems, so that all of them are reported together. */
export class ProblemList {
  readonly all: Problem[] = [];

  add(problem: Problem): void {
    const text = formatProblem(problem);
    if (!this.all.some((other) => formatProblem(other) === text)) this.all.push(problem);
  }

  /** Runs `work`, keeping its problems instead of stopping at them. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      for (const problem of error.problems) this.add(problem);
      return undefined;
    }
  }

  throwIfErrors(): void {
    if (this.all.some(({ severity }) => severity === 'error')) throw new CaseError(this.all);
  }
}

/** The result of `read`, or undefined if the files are at fault. The run reports such faults. */
export const ifReadable = <T>(read: () => T): T | undefined => new ProblemList().attempt(read);
