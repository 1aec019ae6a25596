/** An operation that has no meaning for the ranks or the units of its operands. */
export class TensorError extends Error {
  override readonly name = 'TensorError';

  constructor(
    readonly kind: 'rank' | 'dimensions',
    message: string,
  ) {
    super(message);
  }
}
