import { LayoutGrid, Redo2, Share2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/Button';
import { redo, undo, useCase } from '../state/caseStore';
import { openDialog } from '../state/layout';
import { BackendMenu } from './BackendMenu';
import { CaseMenu, LearnMenu, MoreMenu } from './menus';
import { Transport } from './Transport';

function UndoButtons(): ReactNode {
  const last = useCase((state) => state.past.at(-1)?.label);
  const next = useCase((state) => state.future.at(-1)?.label);
  return (
    <div className="undo-buttons">
      <IconButton icon={Undo2} label="Undo" title={last && `Undo: ${last}`} disabled={!last} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" title={next && `Redo: ${next}`} disabled={!next} onClick={redo} />
    </div>
  );
}

export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <div className="top-start">
        <h1 className="brand">
          <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
          <span className="roomy-label">Froth</span>
        </h1>
        <CaseMenu />
        <Button variant="quiet" icon={LayoutGrid} onClick={() => openDialog('gallery')}>
          <span className="roomy-label">Gallery</span>
        </Button>
        <UndoButtons />
      </div>
      <Transport />
      <div className="top-end">
        <BackendMenu />
        <LearnMenu />
        <Button icon={Share2} onClick={() => openDialog('share')}>
          <span className="roomy-label">Share</span>
        </Button>
        <MoreMenu />
      </div>
    </header>
  );
}
