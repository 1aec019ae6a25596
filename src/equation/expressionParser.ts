import { parseDimensions } from '../tensor/dimensions';
import { TensorError } from '../tensor/error';
import { type Token, tokenize } from './lexer';
import {
  type BinaryOperator,
  CHOICE_PRECEDENCE,
  type Expression,
  LIMITS,
  PRECEDENCE,
  PREFIX_PRECEDENCE,
  reject,
  type Span,
  type Units,
} from './syntax';

const describe = (token: Token): string => (token.kind === 'end' ? 'the end' : `'${token.text.slice(0, 30)}'`);

/** Reads expressions by precedence climbing. */
export class ExpressionParser {
  protected readonly tokens: Token[];
  protected position = 0;
  private depth = 0;
  private readonly heights = new Map<Expression, number>();

  constructor(text: string) {
    if (text.length > LIMITS.characters) {
      reject('limit', { start: 0, end: 1 }, `The text is longer than ${LIMITS.characters} characters.`);
    }
    const tokens = tokenize(text);
    const last = tokens.at(-1);
    if (last?.text.startsWith('/*') && !last.text.slice(2).endsWith('*/')) {
      reject('syntax', { start: last.start, end: last.start + 2 }, 'This comment never ends.', "Close it with '*/'.");
    }
    this.tokens = tokens.filter(({ kind }) => kind !== 'comment');
    this.tokens.push({ kind: 'end', text: '', start: text.length, end: text.length });
  }

  /** The whole text as one expression. */
  whole(): Expression {
    const expression = this.expression();
    this.accept(';');
    if (this.next.kind !== 'end') this.unexpected('an operator or the end');
    return expression;
  }

  protected get next(): Token {
    return this.tokens[this.position];
  }

  protected get previous(): Token {
    return this.tokens[Math.max(0, this.position - 1)];
  }

  protected take(): Token {
    return this.next.kind === 'end' ? this.next : this.tokens[this.position++];
  }

  protected accept(text: string): Token | undefined {
    return this.next.text === text ? this.take() : undefined;
  }

  protected expect(text: string): Token {
    return this.accept(text) ?? this.unexpected(`'${text}'`);
  }

  protected since({ start }: Span): Span {
    return { start, end: this.previous.end };
  }

  protected unexpected(wanted: string): never {
    const { next, previous } = this;
    let remedy: string | undefined;
    if (next.text === '=') remedy = "An equation is written with '==', inside solve(...).";
    else if (next.text === ',' && previous.kind === 'number') remedy = 'A decimal number is written with a point.';
    else if (previous.text === '*' && next.text === '*') remedy = 'A power is written pow(a, n).';
    else if (previous.kind === 'number' && next.kind === 'number') remedy = 'A vector is written vector(1, 0, 0).';
    else if (previous.kind === 'number' && (next.kind === 'name' || next.text === '(')) {
      remedy = "A product needs '*', and units stand in square brackets: 2*a, 2 [m/s].";
    }
    return reject(
      'syntax',
      next.kind === 'end' ? previous : next,
      `Expected ${wanted}, but found ${describe(next)}.`,
      remedy,
    );
  }

  protected nested<T>(read: () => T): T {
    try {
      if (++this.depth > LIMITS.nesting) this.tooDeep(this.next);
      return read();
    } finally {
      this.depth--;
    }
  }

  protected units(): Units | undefined {
    if (this.next.kind !== 'units') return undefined;
    const token = this.take();
    if (!token.text.endsWith(']')) reject('syntax', token, "These units have no closing ']'.");
    try {
      return { start: token.start, end: token.end, dimensions: parseDimensions(token.text.slice(1, -1)) };
    } catch (error) {
      if (error instanceof TensorError) reject('syntax', token, error.message);
      throw error;
    }
  }

  protected expression(weakest = 0): Expression {
    return this.nested(() => {
      const first = this.next;
      let left = this.prefixed();
      for (;;) {
        const operator = this.next.text as BinaryOperator;
        if (weakest <= CHOICE_PRECEDENCE && this.accept('?')) {
          const whenTrue = this.expression();
          this.expect(':');
          const operands = [left, whenTrue, this.expression(CHOICE_PRECEDENCE)];
          left = this.node({ kind: 'choice', operands, ...this.since(first) });
        } else if (this.next.kind === 'symbol' && PRECEDENCE[operator] >= weakest) {
          this.take();
          const operands = [left, this.expression(PRECEDENCE[operator] + 1)];
          left = this.node({ kind: 'binary', operator, operands, ...this.since(first) });
        } else return left;
      }
    });
  }

  private tooDeep(span: Span): never {
    return reject('limit', span, `This is nested more than ${LIMITS.nesting} deep.`, 'Name its parts with let.');
  }

  private node(node: Expression): Expression {
    const height = 1 + node.operands.reduce((most, operand) => Math.max(most, this.heights.get(operand) ?? 0), 0);
    if (height > LIMITS.nesting) this.tooDeep(node);
    this.heights.set(node, height);
    return node;
  }

  private prefixed(): Expression {
    const first = this.next;
    const operator = first.text;
    // Read as a product with a Hodge dual, a**2 would get a puzzling message.
    if (operator === '*' && this.previous.text === '*' && this.previous.end === first.start) this.unexpected('a value');
    if (operator !== '-' && operator !== '*' && operator !== '+') return this.postfixed();
    this.take();
    const operand = this.expression(PREFIX_PRECEDENCE);
    return operator === '+'
      ? operand
      : this.node({ kind: 'prefix', operator, operands: [operand], ...this.since(first) });
  }

  private postfixed(): Expression {
    const first = this.next;
    let value = this.primary();
    for (;;) {
      const units = this.units();
      if (units) {
        value = this.node({ kind: 'units', dimensions: units.dimensions, operands: [value], ...this.since(first) });
      } else if (this.accept('.')) {
        const callee = this.next.kind === 'name' ? this.take() : this.unexpected('a name such as x() or T()');
        const operands = [value, ...(this.accept('(') ? this.argumentList() : [])];
        value = this.node({ kind: 'member', callee, operands, ...this.since(first) });
      } else return value;
    }
  }

  private primary(): Expression {
    const { kind, text, start, end } = this.next;
    const leaf = { start, end, operands: [] };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (kind !== 'number' && kind !== 'string' && kind !== 'name') this.unexpected('a value');
    const token = this.take();
    if (kind === 'number') {
      if (!Number.isFinite(Number(text))) reject('syntax', token, 'This number is too large.');
      return { kind, value: Number(text), ...leaf };
    }
    if (kind === 'string') {
      if (text.length < 2 || !text.endsWith('"')) reject('syntax', token, 'This text has no closing quote.');
      return { kind, text: text.slice(1, -1), ...leaf };
    }
    if (!this.accept('(')) return { kind: 'name', name: text, ...leaf };
    const operands = this.argumentList();
    return this.node({ kind: 'call', callee: token, operands, ...this.since(token) });
  }

  private argumentList(): Expression[] {
    const operands: Expression[] = [];
    if (this.accept(')')) return operands;
    do operands.push(this.expression());
    while (this.accept(','));
    this.expect(')');
    return operands;
  }
}

/** Throws an EquationError unless `text` is one expression. */
export const parseExpression = (text: string): Expression => new ExpressionParser(text).whole();
