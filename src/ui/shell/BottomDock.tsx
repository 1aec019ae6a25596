import { ChevronDown, ChevronUp } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { Tabs } from '../controls/Tabs';
import { useProblems } from '../problems/useProblems';
import { showBottom, useLayout } from '../state/layout';
import { BOTTOM_PANELS } from './parts';
import { Slot } from './Slot';
import { Splitter } from './Splitter';

function ProblemsLabel(): ReactNode {
  const problems = useProblems();
  return (
    <>
      Problems{problems.length > 0 && <span className={`badge tone-${problems[0].severity}`}>{problems.length}</span>}
    </>
  );
}

const TABS = [
  { id: 'residuals', label: 'Residuals' },
  { id: 'plots', label: 'Plots' },
  { id: 'measure', label: 'Measurements' },
  { id: 'log', label: 'Log' },
  { id: 'problems', label: <ProblemsLabel /> },
] as const;

export function BottomDock(): ReactNode {
  const tab = useLayout((state) => state.bottom);
  const open = useLayout((state) => state.bottomOpen);
  const settled = useLayout((state) => state.settled);
  const comparing = useLayout((state) => state.centre === 'compare');
  const [height, setHeight] = useState(13);
  if (comparing) return null;
  const Panel = BOTTOM_PANELS[tab];
  const fold = (
    <IconButton
      icon={open ? ChevronDown : ChevronUp}
      label={open ? 'Hide the results' : 'Show the results'}
      onClick={() => useLayout.setState({ bottomOpen: !open })}
    />
  );
  return (
    <section
      className="bottom-dock"
      aria-label="Results"
      data-open={open}
      style={{ '--size': `${height}rem` } as CSSProperties}
    >
      {open && <Splitter label="Height of the results" edge="top" size={height} range={[8, 40]} onResize={setHeight} />}
      <Tabs label="Results" tabs={TABS} value={tab} onChange={showBottom} actions={fold}>
        {open && settled && (
          <Slot>
            <Panel />
          </Slot>
        )}
      </Tabs>
    </section>
  );
}
