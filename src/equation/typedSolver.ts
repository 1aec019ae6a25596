// Runs a case's equations file, alone or after each step of a built-in solver.
import { CaseError, fail, type Source } from '../foam/problem';
import { Field, type Matrix, type Region, type StoredField, solve, VolField } from '../fv';
import { previousIteration } from '../fv/past';
import { TensorError } from '../tensor/error';
import { checkAgainst, EQUATIONS_FILE } from './caseProgram';
import { declare } from './declarations';
import { type Evaluated, Evaluator } from './evaluator';
import type { Scheme } from './operatorFields';
import { needsStep, type OperatorName } from './operators';
import { problemOf, sourceOf } from './problems';
import { allSteps, type Program, type Step, termsOf } from './program';
import type { Span } from './syntax';
import { fieldScope, partsOf, type Term } from './terms';
import { statementsTex } from './tex';

/** Up to this many passes of a block are traced one by one, which lets them share work. */
const UNROLLED_PASSES = 3;

export class TypedSolver {
  private readonly program: Program;
  private readonly definitions = new Map<string, Term>();
  /** The fields whose previous iteration is asked for. */
  private readonly iterated: VolField[];

  constructor(
    private readonly region: Region,
    private readonly text: string,
  ) {
    const given = [...region.stored.values()].filter(({ written }) => written);
    this.program = checkAgainst(region.foamCase, text, fieldScope(given.map((field) => [field.key, field])));
    const { diagnostics, steps } = this.program;
    if (diagnostics.length > 0) throw new CaseError(diagnostics.map((found) => problemOf(found, this.sourceOf(found))));
    declare(region, this.program, text, () => this.evaluator(), this.sourceOf);
    this.publishLets();
    const wanted = allSteps(steps).flatMap((step) => [
      ...(step.kind === 'action' && (step.name === '.relax' || step.name === '.storePrevIter') ? step.operands : []),
      ...termsOf(step)
        .flatMap(partsOf)
        .flatMap((part) => (part.kind === 'operator' && part.name === '.prevIter' ? part.operands : [])),
    ]);
    this.iterated = wanted.flatMap((term) => (term.value.unknown ? [] : (this.evaluator().field(term) as VolField)));
    this.iterated.forEach(previousIteration);
  }

  step(): void {
    for (const field of this.iterated) previousIteration(field).force(field);
    this.run(this.program.steps, this.evaluator(), true);
  }

  private readonly sourceOf = (span: Span): Source => sourceOf(EQUATIONS_FILE, this.text, span);

  private evaluator(definitions = this.definitions): Evaluator {
    const { region, program } = this;
    return new Evaluator(region, {
      find: (name) => {
        const constant = program.constants.get(name);
        return constant ? region.parameter(name, constant, constant.components, `typed ${name}`) : region.lookup(name);
      },
      definition: (name) => definitions.get(name),
      withScheme: (...call) => this.withScheme(...call),
    });
  }

  /** Lets the view, the Courant number and boundary conditions find each `let` that follows from the present fields. */
  private publishLets(): void {
    const published = new Map<string, Term>();
    const isAvailable = (part: Term): boolean =>
      !needsStep(part) && (part.kind !== 'variable' || part.role !== 'let' || published.has(part.name));
    for (const step of this.program.steps) {
      if (step.kind !== 'let' || !partsOf(step.value).every(isAvailable)) continue;
      const { name, value, span } = step;
      published.set(name, value);
      if (this.region.names.includes(name)) continue;
      let isBusy = false;
      this.region.derived.set(name, () => {
        if (isBusy) {
          const message = `${name} depends on a boundary condition that itself needs ${name}.`;
          fail(message, this.sourceOf(span), 'Declare it as a field, and assign to it.');
        }
        isBusy = true;
        try {
          return this.evaluator(published).field(value).named(name);
        } finally {
          isBusy = false;
        }
      });
    }
  }

  /** Text in quotes is a key of fvSchemes, such as "div(phi,U)", or else a scheme, such as "Gauss upwind". */
  private withScheme(name: OperatorName, span: Span, text: string, apply: (key: Scheme) => Evaluated): Evaluated {
    const { schemes, problems } = this.region;
    const isKey = !/^[\w .+-]+$/.test(text) || schemes.dictionary.entries.some((one) => one.dictionary?.exact(text));
    if (isKey) return apply(text);
    const operator = name.replace(/^.*::/, '');
    const scheme = operator === 'div' && !/\bGauss\b/.test(text) ? `Gauss ${text}` : text;
    const key = `${operator}: ${scheme}`;
    schemes.supplied.set(key, scheme);
    const known = problems.all.length;
    const result = apply(key);
    for (const problem of problems.all.splice(known)) {
      const isInCase = problem.source && this.region.foamCase.files.has(problem.source.file);
      problems.add(isInCase ? problem : { ...problem, source: this.sourceOf(span), fix: undefined });
    }
    return result;
  }

  private run(steps: readonly Step[], evaluator: Evaluator, announces: boolean): void {
    for (const step of steps) {
      try {
        this.perform(step, evaluator, announces);
      } catch (error) {
        if (error instanceof TensorError) fail(error.message, this.sourceOf(step.span));
        throw error;
      }
      const changesField = step.kind === 'assign' || (step.kind === 'action' && step.name.endsWith('solve'));
      if (announces && changesField && this.region.observer) {
        const line = statementsTex(this.program.statements, this.program.terms).find(
          (l) => l.start === step.span.start,
        );
        this.region.stage(`Line ${this.sourceOf(step.span).line}`, line?.tex ?? '');
      }
    }
  }

  private perform(step: Step, evaluator: Evaluator, announces: boolean): void {
    switch (step.kind) {
      case 'let':
        this.definitions.set(step.name, step.value);
        evaluator.define(step.name, evaluator.evaluate(step.value));
        break;
      case 'assign':
        (this.region.lookup(step.name) as StoredField).assign(evaluator.field(step.value));
        break;
      case 'action':
        this.act(step, evaluator);
        break;
      case 'repeat': {
        const looped = step.count > UNROLLED_PASSES ? step.count - 1 : 0;
        if (looped > 0) this.region.program.repeat(looped, () => void this.run(step.body, evaluator, false));
        for (let pass = looped; pass < step.count; pass++) this.run(step.body, evaluator, announces);
      }
    }
  }

  private act({ name, operands, span }: Extract<Step, { kind: 'action' }>, evaluator: Evaluator): void {
    const [first, ...rest] = operands;
    const object = evaluator.evaluate(first);
    if (object instanceof VolField) {
      if (name === '.relax') object.relax(previousIteration(object));
      else if (name === '.storePrevIter') previousIteration(object).force(object);
      else object.correctBoundaryConditions();
      return;
    }
    const matrix = object as Matrix;
    if (name === 'solve' || name === '.solve') {
      solve(matrix);
      return;
    }
    if (first.kind !== 'variable')
      fail('This changes an equation that has no name.', this.sourceOf(span), 'Name it with let.');
    const [cell, value] = rest.map((term) => (term.kind === 'fixed' ? term.quantity.components[0] : 0));
    evaluator.define(first.name, name === '.relax' ? matrix.relax() : this.anchor(matrix, cell, value, span));
  }

  private anchor(matrix: Matrix, cell: number, value: number, span: Span): Matrix {
    const { cellCount } = this.region.mesh.host.poly;
    if (!Number.isInteger(cell) || cell < 0 || cell >= cellCount) {
      fail(`There is no cell ${cell}.`, this.sourceOf(span), `Give a whole number from 0 to ${cellCount - 1}.`);
    }
    if (matrix.type !== 'scalar') fail('Only a scalar field can have a reference.', this.sourceOf(span));
    return matrix.field.needsReference ? matrix.withReference(cell, Field.constant(value)) : matrix;
  }
}
