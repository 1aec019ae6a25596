import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';

interface SplitterProps {
  readonly label: string;
  /** The edge of its panel that it lies on. */
  readonly edge: 'left' | 'right' | 'top';
  /** In rem. */
  readonly size: number;
  readonly range: readonly [number, number];
  readonly onResize: (size: number) => void;
}

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function Splitter({ label, edge, size, range: [least, most], onResize }: SplitterProps): ReactNode {
  const resize = (next: number): void => onResize(Math.min(most, Math.max(least, next)));
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void => {
    const panel = currentTarget.parentElement?.getBoundingClientRect();
    if (!panel || !currentTarget.hasPointerCapture(pointerId)) return;
    const pixels = { left: panel.right - clientX, right: clientX - panel.left, top: panel.bottom - clientY }[edge];
    resize(pixels / Number.parseFloat(getComputedStyle(document.documentElement).fontSize));
  };
  const nudge = ({ key }: KeyboardEvent): void => resize(size + (KEY_STEPS[key] ?? 0) * (edge === 'right' ? 1 : -1));
  return (
    <hr
      className={`splitter splitter-${edge}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={edge === 'top' ? 'horizontal' : 'vertical'}
      aria-valuemin={least}
      aria-valuemax={most}
      aria-valuenow={Math.round(size)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={nudge}
    />
  );
}
