import { type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import type { Pattern } from '../../simulation/inspect/inspect.task';
import { useLayout } from '../state/layout';
import { useMarks } from '../viewport/marks';
import { themeToken } from '../viewport/themeToken';
import { pickCell, usePickedCell } from './inspection';

const SIZE = 720;

function draw(canvas: HTMLCanvasElement, { cellCount, owner, neighbour }: Pattern, picked: number | undefined): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const pitch = SIZE / cellCount;
  const dot = (row: number, column: number, least: number): void => {
    const size = Math.max(least, pitch * 0.8);
    context.fillRect((column + 0.5) * pitch - size / 2, (row + 0.5) * pitch - size / 2, size, size);
  };
  context.clearRect(0, 0, SIZE, SIZE);
  if (picked !== undefined) {
    const band = Math.max(pitch, 8);
    context.fillStyle = themeToken('--warning-soft');
    context.fillRect(0, (picked + 0.5) * pitch - band / 2, SIZE, band);
  }
  // Many coefficients share a pixel on a large mesh, so a sample of the faces draws the same picture.
  const stride = Math.ceil(owner.length / 20_000);
  context.fillStyle = themeToken('--series-1');
  for (let f = 0; f < owner.length; f++)
    if (f % stride === 0 || Math.abs(neighbour[f] - owner[f]) > 0.05 * cellCount) {
      dot(owner[f], neighbour[f], 2);
      dot(neighbour[f], owner[f], 2);
    }
  context.fillStyle = themeToken('--text');
  for (let c = 0; c < cellCount; c += Math.ceil(cellCount / SIZE)) dot(c, c, 2);
  if (picked === undefined) return;
  context.fillStyle = themeToken('--series-2');
  dot(picked, picked, 9);
  for (let f = 0; f < owner.length; f++)
    if (owner[f] === picked || neighbour[f] === picked) dot(picked, owner[f] + neighbour[f] - picked, 9);
}

/** Where the matrix has coefficients. Pointing lights the cells of a row and a column, and clicking picks the row's. */
export function Sparsity({ pattern }: { readonly pattern: Pattern }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picked = usePickedCell();
  const theme = useLayout((state) => state.theme);
  useEffect(() => {
    if (canvas.current) draw(canvas.current, pattern, picked);
  }, [pattern, picked, theme]);

  const cellsAt = ({
    clientX,
    clientY,
    currentTarget,
  }: Pick<PointerEvent, 'clientX' | 'clientY' | 'currentTarget'>): number[] => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const { cellCount } = pattern;
    return [(clientY - top) / height, (clientX - left) / width].map((share) =>
      Math.max(0, Math.min(cellCount - 1, Math.floor(share * cellCount))),
    );
  };
  return (
    <canvas
      ref={canvas}
      className="sparsity"
      width={SIZE}
      height={SIZE}
      role="img"
      aria-label="Sparsity pattern"
      onPointerMove={(event) => useMarks.setState({ highlight: { cells: cellsAt(event) } })}
      onPointerLeave={() => useMarks.setState({ highlight: picked === undefined ? null : { cells: [picked] } })}
      onClick={(event) => void pickCell(cellsAt(event)[0])}
    />
  );
}
