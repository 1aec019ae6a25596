import type { ReactNode } from 'react';
import { Dialog, type DialogProps } from '../controls/Dialog';
import { closeDialog, type DialogName, useLayout } from '../state/layout';
import { DIALOG_BODIES } from './parts';
import { Slot } from './Slot';

const FRAMES: Record<DialogName, Pick<DialogProps, 'title' | 'size'>> = {
  gallery: { title: 'Gallery', size: 'large' },
  newCase: { title: 'New case' },
  saved: { title: 'My cases' },
  import: { title: 'Import a case' },
  export: { title: 'Export for OpenFOAM' },
  share: { title: 'Share' },
  benchmark: { title: 'Benchmark this computer' },
  calculator: { title: 'Tensor calculator' },
  shortcuts: { title: 'Keyboard shortcuts', size: 'small' },
};

export function Dialogs(): ReactNode {
  const name = useLayout((state) => state.dialog);
  if (!name) return null;
  const Body = DIALOG_BODIES[name];
  return (
    <Dialog key={name} {...FRAMES[name]} onClose={closeDialog}>
      <Slot>
        <Body />
      </Slot>
    </Dialog>
  );
}
