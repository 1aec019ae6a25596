// Decides when a solve is over, and when a method has had its chance. Residuals here are `sum |r|`, not yet normalised.
import type { SolveControls } from '../../../kernel/plan';
import type { SolveReport } from '../../backend';

/** No residual can be trusted below this share of the first. */
const ROUND_OFF = 1e-15;
/** A method that stalls below this share has met round-off, and another would do no better. */
const NEARLY_ROUND_OFF = 1e-11;
/** A residual that has grown this much has taken too many digits with it. */
const BLOWN_UP = 1e6;

export class Progress {
  initial = 0;
  current = 0;
  iterations = 0;
  /** The part of the residual that no solution can remove, which `current` leaves out. */
  unreachable = 0;
  private readonly controls: SolveControls;
  private norm = 1;
  private target = 0;
  private stalled = false;
  private patience = 0;
  private milestone = 0;
  private milestoneAt = 0;

  constructor(controls: SolveControls) {
    this.controls = controls;
  }

  start(residual: number, norm: number): void {
    this.initial = this.current = residual;
    this.norm = norm;
    this.target = Math.max(this.controls.tolerance * norm, this.controls.relTol * residual);
    this.iterations = this.unreachable = 0;
    this.stalled = false;
  }

  /** Begins a method's turn, which lasts while it gains a digit in every `patience` iterations. */
  allow(patience: number): void {
    this.patience = patience;
    this.milestone = this.current;
    this.milestoneAt = this.iterations;
  }

  /** Counts an iteration, and says whether the method should go on. */
  record(residual: number): boolean {
    this.current = residual;
    this.iterations++;
    if (residual < 0.1 * this.milestone) this.allow(this.patience);
    const waited = this.iterations - this.milestoneAt;
    this.stalled =
      waited >= Math.min(this.patience, 50) &&
      this.milestone < NEARLY_ROUND_OFF * this.initial &&
      residual < 10 * this.milestone;
    return !this.finished && waited < this.patience && residual < BLOWN_UP * this.milestone;
  }

  get finished(): boolean {
    const { initial, current, iterations, controls } = this;
    if (!Number.isFinite(initial + this.norm) || this.stalled || current <= ROUND_OFF * initial) return true;
    return iterations >= controls.minIter && (current < this.target || iterations >= controls.maxIter);
  }

  report(field: string, component: string, method: string): SolveReport {
    const { initial, iterations, norm } = this;
    const final = Math.max(this.current, this.unreachable);
    let outcome: SolveReport['outcome'] = iterations >= this.controls.maxIter ? 'maxIter' : 'stagnated';
    if (final < this.target || final === 0) outcome = 'converged';
    if (!Number.isFinite(final + norm)) outcome = 'diverged';
    return {
      field,
      component,
      method,
      initialResidual: initial / norm,
      finalResidual: final / norm,
      iterations,
      outcome,
    };
  }
}
