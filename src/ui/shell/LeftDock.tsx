import { Atom, FileText, Frame, Grid3x3, type LucideIcon, PanelLeftClose, Settings2, Sigma, Waves } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { useCase } from '../state/caseStore';
import { type LeftTab, showLeft, useLayout } from '../state/layout';
import { LEFT_PANELS, RIGHT_PANELS } from './parts';
import { Slot } from './Slot';
import { Splitter } from './Splitter';

const TABS: readonly { readonly id: LeftTab; readonly label: string; readonly icon: LucideIcon }[] = [
  { id: 'case', label: 'Case', icon: Waves },
  { id: 'geometry', label: 'Geometry', icon: Grid3x3 },
  { id: 'boundaries', label: 'Boundaries', icon: Frame },
  { id: 'physics', label: 'Physics', icon: Atom },
  { id: 'numerics', label: 'Numerics', icon: Settings2 },
  { id: 'equations', label: 'Equations', icon: Sigma },
  { id: 'files', label: 'Files', icon: FileText },
];

export function LeftDock(): ReactNode {
  const tab = useLayout((state) => state.left);
  const opened = useCase((state) => state.opened);
  const [widths, setWidths] = useState({ form: 20, text: 31 });
  const kind = tab === 'files' || tab === 'equations' ? 'text' : 'form';
  const Panel = tab && LEFT_PANELS[tab];
  const companion = useLayout((state) => state.companion);
  const Companion = !tab && companion && RIGHT_PANELS[companion];
  return (
    <Tabs.Root
      asChild
      orientation="vertical"
      activationMode="manual"
      value={tab ?? ''}
      onValueChange={(id) => showLeft(id as LeftTab)}
    >
      <aside className="left-dock" aria-label="Case settings">
        <div className="rail">
          <Tabs.List className="rail-tabs" aria-label="Parts of the case">
            {TABS.map(({ id, label, icon: Icon }) => (
              <Tabs.Trigger key={id} className="rail-tab" value={id}>
                <Icon aria-hidden />
                {label}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          {(tab || companion) && (
            <IconButton icon={PanelLeftClose} label="Hide the panel" onClick={() => showLeft(undefined)} />
          )}
        </div>
        {Companion && (
          <div className="left-panel companion">
            <section className="tabs-panel" aria-label={`The ${companion}`}>
              <Slot key={companion}>
                <Companion />
              </Slot>
            </section>
          </div>
        )}
        {Panel && (
          <div className="left-panel" style={{ '--size': `${widths[kind]}rem` } as CSSProperties}>
            <Tabs.Content key={`${tab} ${opened}`} className="tabs-panel" value={tab}>
              <Slot>
                <Panel />
              </Slot>
            </Tabs.Content>
            <Splitter
              label="Width of the settings"
              edge="right"
              size={widths[kind]}
              range={[17, 50]}
              onResize={(width) => setWidths({ ...widths, [kind]: width })}
            />
          </div>
        )}
      </aside>
    </Tabs.Root>
  );
}
