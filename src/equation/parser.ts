import { ExpressionParser } from './expressionParser';
import { type Diagnostic, EquationError, type Expression, LIMITS, reject, type Statement, type Word } from './syntax';

/** The newest version of the language. A file without a `version` line is version 1. */
const VERSION = 1;

const UPDATES = ['+=', '-=', '*=', '/='];

export interface ParsedProgram {
  readonly statements: readonly Statement[];
  readonly diagnostics: readonly Diagnostic[];
}

class ProgramParser extends ExpressionParser {
  readonly diagnostics: Diagnostic[] = [];
  private declaring: Word | undefined;

  program(): Statement[] {
    if (this.next.text === 'FoamFile') while (this.next.kind !== 'end' && this.take().text !== '}');
    if (this.next.text === 'version' && this.tokens[this.position + 1].kind === 'number') {
      this.take();
      const version = this.take();
      if (Number(version.text) !== VERSION) {
        const message = `These equations are of version ${version.text}, and this Froth reads version ${VERSION}.`;
        reject('syntax', version, message, 'Open them in a newer Froth.');
      }
      this.expect(';');
    }
    return this.statementsUntil('');
  }

  private statementsUntil(closing: string): Statement[] {
    const statements: Statement[] = [];
    while (this.next.text !== closing && this.next.kind !== 'end' && this.diagnostics.length < LIMITS.diagnostics) {
      if (this.accept(';')) continue;
      const first = this.next;
      this.declaring = undefined;
      try {
        statements.push(this.statement());
      } catch (error) {
        if (!(error instanceof EquationError)) throw error;
        this.diagnostics.push(error.diagnostic);
        while (this.next.text !== closing && !['', ';'].includes(this.take().text));
        statements.push({ kind: 'broken', name: this.declaring, ...this.since(first) });
      }
    }
    return statements;
  }

  private statement(): Statement {
    const first = this.next;
    const second = this.tokens[this.position + 1];
    if (this.accept('repeat')) return this.repeat(first);
    if (first.kind === 'name' && second.kind === 'name') return this.declaration();
    if (first.kind === 'name' && (second.text === '=' || UPDATES.includes(second.text))) return this.assignment();
    const value = this.expression();
    this.finish();
    return { kind: 'expression', value, ...this.since(first) };
  }

  private declaration(): Statement {
    const keyword = this.take();
    const name = this.take();
    this.declaring = name;
    const units = this.units();
    // OpenFOAM's code gives the value in brackets: fvScalarMatrix TEqn(...).
    const value = this.accept('=') || this.next.text === '(' ? this.expression() : undefined;
    this.finish();
    return { kind: 'declaration', keyword, name, units, value, ...this.since(keyword) };
  }

  private assignment(): Statement {
    const name = this.take();
    const operator = this.take().text[0] as '=' | '+' | '-' | '*' | '/';
    let value = this.expression();
    if (operator !== '=') {
      const target: Expression = { kind: 'name', name: name.text, operands: [], start: name.start, end: name.end };
      value = { kind: 'binary', operator, operands: [target, value], ...this.since(name) };
    }
    this.finish();
    return { kind: 'assignment', name, value, ...this.since(name) };
  }

  private repeat(keyword: Word): Statement {
    this.expect('(');
    const token = this.next.kind === 'number' ? this.take() : this.unexpected('a number of passes');
    const count = Number(token.text);
    if (!Number.isInteger(count) || count < 1 || count > LIMITS.repeats) {
      const message = `The number of passes must be a whole number from 1 to ${LIMITS.repeats}.`;
      this.diagnostics.push({ kind: 'limit', start: token.start, end: token.end, message });
    }
    this.expect(')');
    this.expect('{');
    const body = this.nested(() => this.statementsUntil('}'));
    this.expect('}');
    return { kind: 'repeat', count, body, ...this.since(keyword) };
  }

  /** The last statement needs no semicolon. Where one is missing before a name, reading goes on from that name. */
  private finish(): void {
    if (this.accept(';') || this.next.kind === 'end') return;
    const { start, end, kind } = this.previous;
    const unitsWithoutBrackets = kind === 'number' && this.next.start <= end + 1 && this.next.text.length <= 3;
    if (this.next.text !== '}' && (this.next.kind !== 'name' || unitsWithoutBrackets)) this.unexpected("';'");
    this.diagnostics.push({ kind: 'syntax', start, end, message: "A ';' is missing after this." });
  }
}

/** Reads statements, going on after each mistake so that all of them are reported. */
export function parseProgram(text: string): ParsedProgram {
  try {
    const parser = new ProgramParser(text);
    return { statements: parser.program(), diagnostics: parser.diagnostics };
  } catch (error) {
    if (!(error instanceof EquationError)) throw error;
    return { statements: [], diagnostics: [error.diagnostic] };
  }
}
