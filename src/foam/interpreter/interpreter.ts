import type { Item } from '../items';
import { LIMITS } from '../limits';
import { fail, type Source } from '../problem';
import { Grammar } from './grammar';
import { Machine } from './machine';
import { CodeError, tokenize } from './tokens';

export interface Host {
  variable(macro: string): readonly Item[];
  warn(message: string, remedy: string): void;
}

const REMEDY =
  'Froth interprets arithmetic, vectors, lists of points and loops; it compiles nothing. Write out any other value.';

/** Interprets `#eval`, `#calc` and `#codeStream`. All the code of one file shares one allowance of steps. */
export class Interpreter {
  private readonly machine = new Machine();

  get exhausted(): boolean {
    return this.machine.steps > LIMITS.interpreterSteps;
  }

  /** The text that `code` gives. `source` is where the code is written. */
  run(directive: string, code: string, source: Source, host: Host): string {
    const { machine } = this;
    let hasWarned = false;
    const onTruncation = (a: bigint, b: bigint): void => {
      if (directive !== '#calc' || hasWarned) return;
      hasWarned = true;
      host.warn(
        `#calc divides whole numbers as C++ does, so that ${a}/${b} is ${a / b}.`,
        'Multiply by 1.0 first if a fraction is meant.',
      );
    };
    try {
      machine.reset();
      machine.spend(code.length);
      const tokens = tokenize(code, (macro) => {
        const items = host.variable(macro);
        for (const item of items) machine.spend('text' in item ? item.text.length : 1);
        return items;
      });
      const grammar = new Grammar(tokens, machine, { hasIntegers: directive !== '#eval', onTruncation });
      (directive === '#codeStream' ? grammar.statements() : grammar.formula())();
      return machine.output;
    } catch (error) {
      if (!(error instanceof CodeError)) throw error;
      const line = source.line + code.slice(0, error.offset ?? 0).split('\n').length - 1;
      return fail(
        `Cannot evaluate this ${directive}: ${error.message.replace(/[^?]$/, '$&.')}`,
        { ...source, line },
        REMEDY,
      );
    }
  }
}
