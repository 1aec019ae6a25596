// Statements of a kernel. Each adds itself to the function that `define` is writing.
import { type Code, type FunctionCode, TYPE, unsigned, type ValueType } from './binary';
import { Int, int, Real } from './values';

export type Variable<T> = T & { set(value: T): void };

let variables: ValueType[] = [];
let imports: [string, number][] = [];
let body: Code[] = [];

export function emit(...code: Code[]): void {
  body.push(code);
}

/** Writes a function. What `write` returns is the function's result. */
export function define(
  parameters: readonly ValueType[],
  write: (...values: (Int | Real)[]) => Real | undefined,
): FunctionCode {
  variables = [...parameters];
  imports = [];
  body = [];
  const result = write(
    ...parameters.map((type, k) => (type === TYPE.int ? new Int([0x20, k]) : new Real([0x20, k], 1))),
  );
  if (result) emit(result.code);
  return {
    parameters,
    results: result ? [result.type] : [],
    locals: variables.slice(parameters.length),
    imports,
    body,
  };
}

/** Works a value out here, once, and keeps it in a variable. */
export function hold<T extends Int | Real>(initial: T): Variable<T> {
  const index = unsigned(variables.push(initial.type) - 1);
  const set = (value: T): void => emit(value.code, 0x21, index);
  set(initial);
  return Object.assign(initial.like([0x20, index]) as T, { set });
}

/** For what WebAssembly has no instruction for. Each operand has one lane. */
export function callMath(name: string, operands: readonly Real[]): Real {
  const known = imports.findIndex(([other]) => other === name);
  const index = known < 0 ? imports.push([name, operands.length]) - 1 : known;
  return new Real([operands.map(({ code }) => code), 0x10, index], 1);
}

export function when(condition: Int, then: () => void, otherwise?: () => void): void {
  emit(condition.code, 0x04, 0x40);
  then();
  if (otherwise) emit(0x05);
  otherwise?.();
  emit(0x0b);
}

/** `for (let i = from; i < to; i += step)`, or with `i > to` where the step is negative. */
export function loop(from: Int | number, to: Int | number, work: (i: Int) => void, step = 1): void {
  const i = hold(int(from));
  const end = hold(int(to));
  const more = step > 0 ? i.less(end) : i.greater(end);
  when(more, () => {
    emit(0x03, 0x40);
    work(i);
    i.set(i.add(step));
    emit(more.code, 0x0d, 0, 0x0b);
  });
}
