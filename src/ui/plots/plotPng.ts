import uPlot from 'uplot';
import type { Plot } from '../../post/plot';
import { titleOf } from '../viewport/Legend';
import { themeToken } from '../viewport/themeToken';
import { chartData, chartOptions, tokenOf } from './chartOptions';

const [WIDTH, HEIGHT, HEAD, MARGIN] = [720, 380, 52, 12];

/** A plot as a picture, with its title and key. */
export async function plotPng(plot: Plot): Promise<Blob> {
  const chart = await new Promise<uPlot>((resolve) => {
    const options = { ...chartOptions(plot, WIDTH, HEIGHT, () => undefined), hooks: { ready: [resolve] } };
    new uPlot(options, chartData(plot), document.createElement('div'));
  });
  const canvas = new OffscreenCanvas(WIDTH * devicePixelRatio, (HEAD + HEIGHT) * devicePixelRatio);
  const pen = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.fillStyle = themeToken('--surface');
  pen.fillRect(0, 0, WIDTH, HEAD + HEIGHT);
  pen.drawImage(chart.ctx.canvas, 0, HEAD, WIDTH, HEIGHT);
  chart.destroy();

  const write = (text: string, token: string, x: number, y: number): number => {
    pen.fillStyle = themeToken(token);
    pen.fillText(text, x, y);
    return x + pen.measureText(text).width + MARGIN;
  };
  pen.font = '600 14px sans-serif';
  write([plot.title, titleOf(plot.y)].filter(Boolean).join(': '), '--text', MARGIN, 22);
  pen.font = '12px sans-serif';
  plot.curves.reduce((x, { label, style }, k) => {
    const sign = style === 'published' ? '○' : style === 'exact' ? '╌' : '━';
    return write(`${sign} ${label}`, tokenOf(plot.curves, k), x, 42);
  }, MARGIN);
  return canvas.convertToBlob();
}
