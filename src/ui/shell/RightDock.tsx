import { X } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { Tabs } from '../controls/Tabs';
import { showRight, useLayout } from '../state/layout';
import { RIGHT_PANELS } from './parts';
import { Slot } from './Slot';
import { Splitter } from './Splitter';

const TABS = [
  { id: 'inspector', label: 'Inspector' },
  { id: 'matrix', label: 'Matrix' },
  { id: 'stepper', label: 'Stepper' },
  { id: 'lesson', label: 'Lessons' },
] as const;

export function RightDock(): ReactNode {
  const tab = useLayout((state) => state.right);
  const [width, setWidth] = useState(25);
  if (!tab) return null;
  const Panel = RIGHT_PANELS[tab];
  const close = <IconButton icon={X} label="Close the classroom" onClick={() => showRight(undefined)} />;
  return (
    <aside className="right-dock" aria-label="Classroom" style={{ '--size': `${width}rem` } as CSSProperties}>
      <Splitter label="Width of the classroom" edge="left" size={width} range={[20, 50]} onResize={setWidth} />
      <Tabs label="Classroom tools" tabs={TABS} value={tab} onChange={showRight} actions={close}>
        <Slot>
          <Panel />
        </Slot>
      </Tabs>
    </aside>
  );
}
