import { strToU8, Zip, ZipPassThrough } from 'fflate';
import { create } from 'zustand';
import { formatPvd } from '../../post/vtu';
import type { Run } from '../state/run';
import { dismiss, notify } from '../state/toasts';
import { download, fileName } from './download';
import type { Easel } from './easel';
import { drawFigure, figureCanvas } from './figure';
import type * as VtuTasks from './vtu.task';

const PICTURE_SCALE = 2;
export const LONGEST_CLIP_SECONDS = 60;
const VIDEO_TYPES = ['video/mp4;codecs=avc1', 'video/webm;codecs=vp8', 'video/webm', 'video/mp4'];
const FRAMES_PER_SECOND = 30;

export async function savePicture(easel: Easel, run: Run): Promise<void> {
  const canvas = figureCanvas(easel, PICTURE_SCALE);
  easel.drawnAt(PICTURE_SCALE, () => drawFigure(canvas, easel, PICTURE_SCALE, run.state.steady));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('the browser would not encode the picture');
  download(`${fileName(easel.store.getState().caption?.label ?? 'mesh')}.png`, blob);
}

/** Holds what ends the recording, while there is one. */
export const useRecording = create<{ readonly stop?: () => void }>(() => ({}));

/** Films the view until it is stopped. A run that stands still is replayed from its start, and filmed to its end. */
export async function recordClip(easel: Easel, run: Run): Promise<void> {
  const mimeType = VIDEO_TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error('this browser cannot record video');
  const { phase, timeline, steady, startTime } = run.state;
  const replays = phase !== 'running' && timeline.times.length > 2;
  if (replays) await run.seek(startTime);
  const scale = Math.min(2, devicePixelRatio);
  const canvas = figureCanvas(easel, scale);
  const stream = canvas.captureStream(FRAMES_PER_SECOND);
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 8e6 });
  const chunks: Blob[] = [];
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  const stopped = new Promise((resolve) => recorder.addEventListener('stop', resolve));
  const stop = (): void => void (recorder.state !== 'inactive' && recorder.stop());

  // Frames go on while the view is still, so that the clip keeps time.
  const filming = setInterval(() => drawFigure(canvas, easel, scale, steady), 1000 / FRAMES_PER_SECOND);
  const limit = setTimeout(stop, 1000 * LONGEST_CLIP_SECONDS);
  const unsubscribe = run.store.subscribe((now, before) => {
    if (replays && before.phase === 'replaying' && now.phase !== 'replaying') setTimeout(stop, 700);
  });
  recorder.start();
  useRecording.setState({ stop });
  notify('Recording the view.', { key: 'clip', sticky: true, action: { label: 'Stop and save', run: stop } });
  if (replays) await run.replay();
  await stopped;
  clearInterval(filming);
  clearTimeout(limit);
  unsubscribe();
  for (const track of stream.getTracks()) track.stop();
  useRecording.setState({ stop: undefined });
  dismiss('clip');
  const [type] = mimeType.split(';');
  const clip = new Blob(chunks, { type });
  if (clip.size === 0) throw new Error('the recording was too short');
  download(`${fileName()}.${type.replace('video/', '')}`, clip);
}

const vtuAt = (run: Run, time?: number): Promise<Uint8Array<ArrayBuffer> | undefined> =>
  run.client.tasks<typeof VtuTasks>('vtu').vtuAt(time);

export async function saveVtu(run: Run): Promise<void> {
  const file = await vtuAt(run);
  if (file) download(`${fileName()}.vtu`, new Blob([file]));
}

/** A zip of every time in the timeline, with the `.pvd` file that lists them. It pauses the run. */
export async function saveVtuSeries(run: Run): Promise<void> {
  await run.pause();
  const { timeline, generation } = run.state;
  const name = fileName();
  const parts: Blob[] = [];
  const zip = new Zip((_, chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  const add = (path: string, bytes: Uint8Array): void => {
    const entry = new ZipPassThrough(path);
    zip.add(entry);
    entry.push(bytes, true);
  };
  const steps: { time: number; file: string }[] = [];
  const cancel = new AbortController();
  const action = { label: 'Cancel', run: () => cancel.abort() };
  try {
    for (const [index, time] of timeline.times.entries()) {
      notify(`Writing time ${index + 1} of ${timeline.times.length}…`, { key: 'vtu', sticky: true, action });
      const bytes = await vtuAt(run, time);
      if (cancel.signal.aborted || run.state.generation !== generation) return;
      if (!bytes) continue;
      const file = `${name}_${String(index).padStart(4, '0')}.vtu`;
      steps.push({ time, file });
      add(file, bytes);
    }
  } finally {
    dismiss('vtu');
  }
  add(`${name}.pvd`, strToU8(formatPvd(steps)));
  zip.end();
  download(`${name}-vtu.zip`, new Blob(parts, { type: 'application/zip' }));
}
