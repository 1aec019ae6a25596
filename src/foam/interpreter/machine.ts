import { LIMITS } from '../limits';
import { nearest } from '../registry';
import { CONSTANTS, copy, format, integer, real, refuse, sizeOf, type Value, Vector, vector } from './values';

/** Something that code can read, and perhaps assign to. */
export interface Place {
  get(): Value;
  set?(value: Value): void;
}

const ELEMENTS = { integer: /^(label|int|long|bool)$/, real: /^(scalar|double|float)$/, vector: /^(point|vector)$/ };
const LIST_TYPE = /^(?:(label|scalar|point|vector)(?:Field|List)|(?:Dynamic)?(?:List|Field)(?:<(\w+)>)?)$/;

export const isTypeName = (name: string): boolean =>
  name === 'auto' || LIST_TYPE.test(name) || Object.values(ELEMENTS).some((names) => names.test(name));

/** The state of interpreted code. It can do nothing but compute and write text, and each step is counted. */
export class Machine {
  steps = 0;
  output = '';
  private scopes = [new Map<string, Place>()];

  reset(): void {
    this.output = '';
    this.scopes = [new Map()];
  }

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > LIMITS.interpreterSteps) {
      refuse(`it takes more than the limit of ${LIMITS.interpreterSteps.toLocaleString('en')} steps`);
    }
  }

  /** Charges for a value by its size, since every use of a list visits all of it. */
  charged<T extends Value>(value: T): T {
    this.spend(sizeOf(value));
    return value;
  }

  write(value: Value): void {
    const text = format(this.charged(value));
    this.spend(text.length >> 3);
    this.output += text;
  }

  inScope(run: () => void): void {
    this.scopes.push(new Map());
    run();
    this.scopes.pop();
  }

  declare(name: string, initial: Value): void {
    let value = initial;
    const set = (next: Value): void => {
      value = this.assigned(value, next);
    };
    this.scopes[this.scopes.length - 1].set(name, { get: () => value, set });
  }

  lookUp(name: string): Place {
    const place = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    const constant = CONSTANTS.get(name);
    if (place || constant !== undefined) return place ?? { get: () => constant as Value };
    const guess = nearest(
      name,
      this.scopes.flatMap((scope) => [...scope.keys()]),
    );
    return refuse(`'${name}' is not known. Did you mean '${guess ?? `$${name}`}'?`);
  }

  /** What a variable holds once `next` is assigned to it. A vector changes in place, for the sake of references. */
  assigned(old: Value, next: Value): Value {
    if (Array.isArray(old))
      return Array.isArray(next)
        ? copy(this.charged(next))
        : this.charged(old).map((element) => this.assigned(element, next));
    if (!(old instanceof Vector)) return typeof old === 'bigint' ? integer(next) : real(next);
    old.components = vector([next]).components;
    return old;
  }

  construct(type: string, args: readonly Value[]): Value {
    if (ELEMENTS.integer.test(type)) return integer(args[0] ?? 0);
    if (ELEMENTS.real.test(type)) return real(args[0] ?? 0);
    if (ELEMENTS.vector.test(type)) return vector(Array.isArray(args[0]) ? args[0] : args);
    if (type === 'auto') return copy(this.charged(args[0] ?? refuse('auto needs a value')));
    const [, prefix, parameter] = LIST_TYPE.exec(type) ?? [];
    const element = prefix ?? parameter;
    if (!Object.values(ELEMENTS).some((names) => names.test(element))) refuse(`Froth has no type '${type}'`);
    const [first = 0n, fill] = args;
    if (Array.isArray(first)) return this.charged(first).map((value) => this.construct(element, [value]));
    return this.resized(
      [],
      type.startsWith('Dynamic') ? 0n : first,
      this.construct(element, fill === undefined ? [] : [fill]),
    );
  }

  element(list: Value, index: Value): Place {
    const values: Value[] =
      list instanceof Vector ? list.components : Array.isArray(list) ? list : refuse('only a list can take [ ]');
    const i = real(index);
    if (values[i] === undefined) refuse(`index ${i} is outside a list of ${values.length}`);
    const set = (next: Value): void => {
      values[i] = this.assigned(values[i], next);
    };
    return { get: () => values[i], set };
  }

  method(target: Value, name: string, args: readonly Value[]): Place {
    if (target instanceof Vector && /^[xyz]$/.test(name)) return this.element(target, 'xyz'.indexOf(name));
    if (!Array.isArray(target)) return refuse(`Froth has no method '${name}' for this value`);
    if (name === 'first' || name === 'last') return this.element(target, name === 'first' ? 0 : target.length - 1);
    if (name === 'setSize' || name === 'resize')
      this.resized(target, args[0], args[1] ?? this.assigned(copy(target[0] ?? vector([])), 0n));
    else if (name === 'append' || name === 'push_back')
      for (const value of args.flat()) target.push(copy(this.charged(value)));
    else if (name === 'replace') for (const point of this.charged(target)) this.element(point, args[0]).set?.(args[1]);
    else if (name !== 'size') refuse(`Froth has no method '${name}' for lists`);
    return { get: () => BigInt(target.length) };
  }

  private resized(list: Value[], size: Value, fill: Value): Value[] {
    const length = Math.max(0, Number(integer(size)));
    this.spend(4 * length * sizeOf(fill));
    list.length = Math.min(list.length, length);
    while (list.length < length) list.push(copy(fill));
    return list;
  }
}
