// Judges a step. Formulas and answers go through the tensor calculator, and are never run as code.
import { calculate } from '../equation/calculator';
import type { Diagnostic } from '../equation/syntax';
import { sameDimensions } from '../tensor/dimensions';
import { at, type Quantity } from '../tensor/quantity';
import { COMPONENT_NAMES, isSymmetric, rankOf } from '../tensor/types';
import type { Check, Exercise, Question } from './lesson';

/** By the names of the measures, in plain SI numbers. */
export type Measured = Readonly<Record<string, number>>;

/** What the student has typed, by the names of the questions. */
export type Answers = Readonly<Record<string, string | undefined>>;

type Evaluation = { readonly value: Quantity; readonly mistake?: undefined } | { readonly mistake: Diagnostic };

const NOT_A_VALUE: Diagnostic = { kind: 'usage', start: 0, end: 0, message: 'Write one value.' };

function evaluate(formula: string, given: string, measured: Measured = {}): Evaluation {
  const known = Object.entries(measured).filter(([, value]) => Number.isFinite(value));
  const before = [...known.map(([name, value]) => `${name} = ${value}`), given, ''].join('\n');
  const { lines, diagnostics } = calculate(before + formula);
  const last = lines.at(-1);
  if (diagnostics.length > 0) return { mistake: diagnostics[0] };
  return last && last.statement.start >= before.length ? { value: last.value } : { mistake: NOT_A_VALUE };
}

/** What is wrong with a formula, whatever its measures come to. */
export function formulaMistake(formula: string, given: string, names: readonly string[]): Diagnostic | undefined {
  const { mistake } = evaluate(formula, given, Object.fromEntries(names.map((name, k) => [name, Math.sqrt(k + 2)])));
  return mistake?.kind === 'usage' && mistake !== NOT_A_VALUE ? undefined : mistake;
}

function isClose(answer: Quantity, right: Quantity, tolerance: number): boolean {
  const names = COMPONENT_NAMES[isSymmetric(right.type) ? answer.type : right.type];
  const miss = Math.hypot(...names.map((axes) => at(answer, axes) - at(right, axes)));
  return miss <= tolerance * Math.hypot(...names.map((axes) => at(right, axes))) + 1e-14;
}

function judgeAnswer({ tolerance, hint }: Question, typed: string, right: Quantity, given: string): string | undefined {
  if (typed.trim() === '') return 'Type your answer first.';
  if (/^\s*-?\d+,\d+\s*$/.test(typed)) return 'Use a decimal point.';
  const answer = evaluate(typed.replaceAll('−', '-'), given);
  if (answer.mistake) return `${answer.mistake.message} ${answer.mistake.remedy ?? ''}`.trim();
  const { value } = answer;
  if (rankOf(value.type) !== rankOf(right.type)) return `Yours is a ${value.type}, which is the wrong rank. ${hint}`;
  if (given && !sameDimensions(value.dimensions, right.dimensions)) return `Its units are not right. ${hint}`;
  return isClose(value, right, tolerance) ? undefined : hint;
}

function judge(check: Check, given: string, measured: Measured, answers: Answers): string | undefined {
  const right = evaluate(check.formula, given, measured);
  // The formula was sound when the lesson was read, so one of its measures has no value.
  if (right.mistake)
    return check.kind === 'condition' ? check.hint : 'This cannot be measured on the run as it is now.';
  if (check.kind === 'question') return judgeAnswer(check, answers[check.name] ?? '', right.value, given);
  return right.value.components.every(Boolean) ? undefined : check.hint;
}

export interface Failure {
  readonly name: string;
  readonly message: string;
}

/** The checks that fail. A failed condition comes alone, as answers mean nothing until the run is the right one. */
export function failuresOf({ checks, given }: Exercise, measured: Measured, answers: Answers): Failure[] {
  const failing = (kind: Check['kind']): Failure[] =>
    checks.flatMap((check) => {
      const message = check.kind === kind ? judge(check, given, measured, answers) : undefined;
      return message ? { name: check.name, message } : [];
    });
  const [condition] = failing('condition');
  return condition ? [condition] : failing('question');
}
