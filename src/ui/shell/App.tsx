import './shell.css';
import './bars.css';
import './phone.css';
import type { ReactNode } from 'react';
import { BottomDock } from './BottomDock';
import { Dialogs } from './Dialogs';
import { useShortcuts } from './keyboard';
import { LeftDock } from './LeftDock';
import { RightDock } from './RightDock';
import { Stage } from './Stage';
import { StatusBar } from './StatusBar';
import { TimelineBar } from './TimelineBar';
import { TopBar } from './TopBar';

export function App(): ReactNode {
  useShortcuts();
  return (
    <div className="app">
      <TopBar />
      <div className="workspace">
        <LeftDock />
        <main className="centre">
          <Stage />
          <TimelineBar />
          <BottomDock />
        </main>
        <RightDock />
      </div>
      <StatusBar />
      <Dialogs />
    </div>
  );
}
