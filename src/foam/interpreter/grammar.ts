import { LIMITS } from '../limits';
import { nearest } from '../registry';
import { isTypeName, type Machine, type Place } from './machine';
import { CodeError, type Token } from './tokens';
import { FUNCTIONS, operate, real, refuse, type Value, valueOfItem, vector } from './values';

type Expression = () => Place;
type Statement = () => void;

/** From the loosest binding to the tightest, as in C++. */
const LEVELS = [['||'], ['&&'], ['^'], ['&'], ['==', '!='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/', '%']];
const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/='];

const holding = (value: Value): Place => ({ get: () => value });
const valuesOf = (expressions: readonly Expression[]): Value[] => expressions.map((expression) => expression().get());
const isTrue = (condition: Expression): boolean => real(condition().get()) !== 0;

export interface Dialect {
  /** False for `#eval`, where every number is real. */
  readonly hasIntegers: boolean;
  onTruncation(dividend: bigint, divisor: bigint): void;
}

/** Parses a small part of C++ into closures over a `Machine`. */
export class Grammar {
  private readonly tokens: readonly Token[];
  private readonly machine: Machine;
  private readonly dialect: Dialect;
  private index = 0;
  private depth = 0;

  constructor(tokens: readonly Token[], machine: Machine, dialect: Dialect) {
    this.tokens = tokens;
    this.machine = machine;
    this.dialect = dialect;
  }

  /** One expression, whose value is written out. */
  formula(): Statement {
    return this.located(() => {
      const result = this.expression();
      this.accept(';');
      if (this.peek()) this.unexpected('the end');
      return () => this.machine.write(result().get());
    });
  }

  /** Statements up to `closer`, or to the end. */
  statements(closer = ''): Statement {
    const all: Statement[] = [];
    while (this.peek() !== closer) all.push(this.statement());
    this.index++;
    return () => this.machine.inScope(() => all.forEach((statement) => void statement()));
  }

  /** Gives mistakes, whether in parsing or in running, the place of their statement. */
  private located(parse: () => Statement): Statement {
    const offset = this.tokens[this.index]?.offset;
    const placed = <T>(work: () => T): T => {
      try {
        this.machine.spend();
        return work();
      } catch (error) {
        if (error instanceof CodeError) error.offset ??= offset;
        throw error;
      }
    };
    const statement = placed(() => this.nested(parse));
    return () => placed(statement);
  }

  private statement(): Statement {
    return this.located(() => {
      if (this.accept('{')) return this.statements('}');
      if (this.accept('if')) return this.branch();
      if (this.accept('forAll')) return this.forAll();
      if (this.peek() === 'for' || this.peek() === 'while') return this.loop();
      return this.before(';', () => this.simpleStatement());
    });
  }

  private branch(): Statement {
    this.expect('(');
    const condition = this.before(')', () => this.expression());
    const then = this.statement();
    const otherwise = this.accept('else') ? this.statement() : undefined;
    return () => (isTrue(condition) ? then() : otherwise?.());
  }

  private loop(): Statement {
    const isFor = this.tokens[this.index++].text === 'for';
    this.expect('(');
    const start = isFor ? this.before(';', () => this.simpleStatement()) : undefined;
    const condition = this.before(isFor ? ';' : ')', () => this.expression());
    const step = isFor ? this.before(')', () => this.simpleStatement()) : undefined;
    const body = this.statement();
    return () =>
      this.machine.inScope(() => {
        for (start?.(); isTrue(condition); step?.()) body();
      });
  }

  private forAll(): Statement {
    const { machine } = this;
    this.expect('(');
    const list = this.before(',', () => this.expression());
    const name = this.before(')', () => this.name());
    const body = this.statement();
    return () =>
      machine.inScope(() => {
        for (let i = 0n; i < real(machine.method(list().get(), 'size', []).get()); i++) {
          machine.declare(name, i);
          body();
        }
      });
  }

  private simpleStatement(): Statement {
    while (this.accept('const') || this.accept('static') || this.accept('constexpr'));
    const parts: Statement[] = [];
    if (this.peek() === 'os' || this.peek() === 'Info') {
      const isOutput = this.name() === 'os';
      while (this.accept('<<')) {
        const value = this.expression();
        if (isOutput) parts.push(() => this.machine.write(value().get()));
      }
    } else if (isTypeName(this.peek())) {
      const type = this.type();
      do parts.push(this.declaration(type));
      while (this.accept(','));
    } else if (this.tokens[this.index + 1]?.kind === 'name' && this.tokens[this.index].kind === 'name') {
      refuse(`Froth has no '${this.peek()}'`);
    } else if (!';)'.includes(this.peek())) parts.push(this.expression());
    return () => parts.forEach((part) => void part());
  }

  private declaration(type: string): Statement {
    const { machine } = this;
    const isReference = this.accept('&');
    const name = this.name();
    const args = this.accept('(') ? this.list(')') : this.accept('=') || this.peek() === '{' ? [this.expression()] : [];
    return () => {
      const values = valuesOf(args);
      machine.declare(name, isReference && typeof values[0] === 'object' ? values[0] : machine.construct(type, values));
    };
  }

  private type(): string {
    const name = this.name();
    return this.accept('<') ? `${name}<${this.before('>', () => this.name())}>` : name;
  }

  private expression(): Expression {
    return this.nested(() => {
      const left = this.binary(0);
      if (this.accept('?')) {
        const [yes, no] = [this.before(':', () => this.expression()), this.expression()];
        return () => (isTrue(left) ? yes() : no());
      }
      const operator = ASSIGNMENTS.find((text) => this.accept(text));
      return operator ? this.assignment(left, operator, this.expression()) : left;
    });
  }

  private assignment(target: Expression, operator: string, source: Expression, givesOld = false): Expression {
    return () => {
      const [value, place] = [source().get(), target()];
      const old = place.get();
      if (!place.set) refuse('this cannot be assigned to');
      place.set(operator === '=' ? value : this.operate(operator[0], old, value));
      return givesOld ? holding(old) : place;
    };
  }

  private operate(operator: string, a: Value, b: Value): Value {
    const result = operate(operator, this.machine.charged(a), this.machine.charged(b));
    if (operator === '/' && typeof a === 'bigint' && typeof b === 'bigint' && a % b !== 0n)
      this.dialect.onTruncation(a, b);
    return result;
  }

  private binary(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    const first = this.binary(level + 1);
    const rest: [string, Expression][] = [];
    while (LEVELS[level].includes(this.peek())) rest.push([this.tokens[this.index++].text, this.binary(level + 1)]);
    if (rest.length === 0) return first;
    const combine = (left: Value, [operator, right]: [string, Expression]): Value => {
      if (operator === '||') return Number(real(left) !== 0 || isTrue(right));
      if (operator === '&&') return Number(real(left) !== 0 && isTrue(right));
      return this.operate(operator, left, right().get());
    };
    return () => holding(rest.reduce(combine, first().get()));
  }

  private unary(): Expression {
    const operator = ['-', '+', '!', '++', '--'].find((text) => this.accept(text));
    if (!operator) return this.postfix(this.primary());
    const operand = this.nested(() => this.unary());
    if (operator.length === 2) return this.assignment(operand, operator, () => holding(1n));
    if (operator === '!') return () => holding(Number(!isTrue(operand)));
    return () => holding(this.operate('*', operand().get(), operator === '-' ? -1n : 1n));
  }

  private postfix(target: Expression): Expression {
    const operator = ['[', '.', '++', '--'].find((text) => this.accept(text));
    if (!operator) return target;
    if (operator.length === 2) return this.assignment(target, operator, () => holding(1n), true);
    const name = operator === '.' ? this.before('(', () => this.name()) : undefined;
    const args = this.list(name ? ')' : ']');
    const member: Expression = () => {
      const [owner, values] = [target().get(), valuesOf(args)];
      return name ? this.machine.method(owner, name, values) : this.machine.element(owner, values[0]);
    };
    return this.nested(() => this.postfix(member));
  }

  private primary(): Expression {
    const { machine, dialect } = this;
    const token = this.tokens[this.index];
    if (token?.kind === 'name') return this.named();
    if (this.accept('{')) {
      const elements = this.list('}');
      return () => holding(machine.charged(valuesOf(elements)));
    }
    if (this.accept('(')) {
      const cast = isTypeName(this.peek()) && this.peek(1) === ')' ? this.before(')', () => this.name()) : undefined;
      const inner = cast ? this.nested(() => this.unary()) : this.before(')', () => this.expression());
      return cast ? () => holding(machine.construct(cast, [inner().get()])) : inner;
    }
    if (!token || token.kind === 'symbol') return this.unexpected('a value');
    this.index++;
    const { kind, text, item } = token;
    if (item) return () => holding(machine.charged(valueOfItem(item, dialect.hasIntegers)));
    if (kind === 'variable') refuse(`'${text}' is not defined`);
    if (kind === 'string')
      return () => holding(text.slice(1, -1).replace(/\\(.)/g, (_, c) => ('nt'.includes(c) ? '\n' : c)));
    const number = holding(dialect.hasIntegers && /^\d{1,18}$/.test(text) ? BigInt(text) : Number(text));
    return () => number;
  }

  private named(): Expression {
    const { machine } = this;
    const isType = isTypeName(this.peek());
    const name = isType ? this.type() : this.name();
    if (isType && this.tokens[this.index]?.item) {
      const value = this.primary();
      return () => holding(vector([value().get()]));
    }
    if (!this.accept('(')) return () => machine.lookUp(name);
    const call = isType ? (values: Value[]) => machine.construct(name, values) : FUNCTIONS.get(name);
    const guess = call ? undefined : nearest(name, [...FUNCTIONS.keys()]);
    if (!call) refuse(`Froth has no function '${name}'${guess ? `. Did you mean '${guess}'?` : ''}`);
    const args = this.list(')');
    return () => holding(machine.charged(call(valuesOf(args).map((value) => machine.charged(value)))));
  }

  private list(closer: string): Expression[] {
    const elements: Expression[] = [];
    while (!this.accept(closer)) {
      elements.push(this.expression());
      if (!this.accept(',') && this.peek() !== closer) this.unexpected(`'${closer}'`);
    }
    return elements;
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nesting) refuse(`it is nested more than ${LIMITS.nesting} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  private before<T>(closer: string, parse: () => T): T {
    const result = parse();
    this.expect(closer);
    return result;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text ?? '';
  }

  private name(): string {
    return this.tokens[this.index]?.kind === 'name' ? this.tokens[this.index++].text : this.unexpected('a name');
  }

  private accept(text: string): boolean {
    const found = this.peek() === text;
    if (found) this.index++;
    return found;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  private unexpected(wanted: string): never {
    return refuse(`expected ${wanted}, but ${this.peek() ? `found '${this.peek().slice(0, 40)}'` : 'it ends'}`);
  }
}
