import { Box, Boxes, CircleStop, Image, Video } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls';
import { useRun, useRunHandle } from '../state/run';
import { notify } from '../state/toasts';
import type { Easel } from './easel';
import { LONGEST_CLIP_SECONDS, recordClip, savePicture, saveVtu, saveVtuSeries, useRecording } from './saving';

const reporting = (save: () => Promise<void>) => (): Promise<void> =>
  save().catch((error: Error) => notify(`Could not save: ${error.message}.`, { tone: 'error' }));

export function SaveForm({ easel }: { readonly easel: Easel }): ReactNode {
  const run = useRunHandle();
  const disabled = useRun(({ phase }) => phase === 'empty');
  const times = useRun(({ timeline }) => timeline.times.length);
  const stop = useRecording((state) => state.stop);
  return (
    <>
      <Button icon={Image} onClick={reporting(() => savePicture(easel, run))}>
        Picture with legend (PNG)
      </Button>
      <Button
        icon={stop ? CircleStop : Video}
        disabled={disabled}
        onClick={stop ?? reporting(() => recordClip(easel, run))}
      >
        {stop ? 'Stop recording' : 'Video clip'}
      </Button>
      <p className="help">Films the running flow for up to {LONGEST_CLIP_SECONDS} s, or replays a paused one.</p>
      <Button icon={Box} disabled={disabled} onClick={reporting(() => saveVtu(run))}>
        This time (VTU)
      </Button>
      <Button icon={Boxes} disabled={disabled} onClick={reporting(() => saveVtuSeries(run))}>
        All {times} stored times (VTU)
      </Button>
      <p className="help">For ParaView: unzip it and open the .pvd file. Each plot saves its own CSV.</p>
    </>
  );
}
