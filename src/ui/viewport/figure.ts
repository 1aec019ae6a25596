import { colourStops } from '../../view/colourMaps';
import { formatNumber } from '../controls/format';
import { useCase } from '../state/caseStore';
import type { Easel } from './easel';
import { legendNotes, legendTicks, titleOf } from './Legend';
import { themeToken } from './themeToken';
import { useView } from './viewStore';

/** In CSS pixels. */
const FOOT = 58;
const MARGIN = 16;

/** A canvas to hold the view and its legend. Its sides are even, as video encoders require. */
export function figureCanvas(easel: Easel, scale: number): HTMLCanvasElement {
  const { width = 1, height = 1 } = easel.view?.projection ?? {};
  const even = (size: number): number => 2 * Math.ceil((size * scale) / 2);
  return Object.assign(document.createElement('canvas'), { width: even(width), height: even(height + FOOT) });
}

/** Copies the view as it was last drawn, and writes the case, the time and the legend beneath it. */
export function drawFigure(target: HTMLCanvasElement, easel: Easel, scale: number, steady: boolean): void {
  const pen = target.getContext('2d');
  const { canvas, time } = easel;
  if (!pen || !canvas) return;
  const [width, top] = [target.width / scale, target.height / scale - FOOT];
  pen.setTransform(scale, 0, 0, scale, 0, 0);
  pen.fillStyle = themeToken('--viewport-background');
  pen.fillRect(0, 0, width, top + FOOT);
  const fit = Math.min(width / canvas.width, top / canvas.height);
  pen.drawImage(canvas, 0, 0, fit * canvas.width, fit * canvas.height);

  const barWidth = Math.min(300, 0.42 * width);
  const left = width - barWidth - 2 * MARGIN;
  const write = (text: string, x: number, y: number, align: CanvasTextAlign, room: number, weight = 400): void => {
    Object.assign(pen, {
      font: `${weight} 12px ${themeToken('--font')}`,
      textAlign: align,
      fillStyle: themeToken('--text'),
    });
    pen.fillText(text, x, top + y, room);
  };
  const { caption } = easel.store.getState();
  const settings = useView.getState();
  const when =
    time === undefined ? [] : [steady ? `Iteration ${formatNumber(time, 8)}` : `t = ${formatNumber(time, 6)} s`];
  write(useCase.getState().name, MARGIN, 26, 'left', left - 2 * MARGIN, 600);
  write(
    [...when, ...(caption ? legendNotes(caption, settings) : [])].join(' · '),
    MARGIN,
    44,
    'left',
    left - 2 * MARGIN,
  );
  if (!caption) return;
  write(titleOf(caption), left, 14, 'left', barWidth, 600);
  if (!settings.fill) return;
  const gradient = pen.createLinearGradient(left, 0, left + barWidth, 0);
  for (const { position, colour } of colourStops(caption.colourMap, settings.bands ? settings.levels : undefined)) {
    gradient.addColorStop(position, colour);
  }
  pen.fillStyle = gradient;
  pen.fillRect(left, top + 20, barWidth, 12);
  for (const { position, text } of legendTicks(caption.scale, barWidth / 8))
    write(text, left + position * barWidth, 47, 'center', 64);
}
