import type { Item } from '../items';
import { fail, type Source } from '../problem';

export interface Host {
  variable(macro: string): readonly Item[];
  warn(message: string, remedy: string): void;
}

export class Interpreter {
  exhausted = false;

  run(dialect: string, _code: string, source: Source, _host: Host): string {
    return fail(`Froth cannot evaluate ${dialect}.`, source);
  }
}
