import {
  Calculator,
  ChevronDown,
  Columns2,
  Download,
  Ellipsis,
  FilePlus2,
  FolderOpen,
  GraduationCap,
  Keyboard,
  LayoutGrid,
  ListOrdered,
  Moon,
  Presentation,
  ScanSearch,
  Table2,
  Upload,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/Button';
import { Menu } from '../controls/Menu';
import { useCase } from '../state/caseStore';
import { openDialog, setComparing, setPresenter, setTheme, showRight, useLayout } from '../state/layout';

export function CaseMenu(): ReactNode {
  const name = useCase((state) => state.name);
  return (
    <Menu
      trigger={
        <Button variant="quiet" className="case-button" title="New, open, import and export">
          <span data-testid="case-name">{name || 'Cases'}</span>
          <ChevronDown aria-hidden />
        </Button>
      }
      items={[
        { label: 'New case…', icon: FilePlus2, onSelect: () => openDialog('newCase') },
        { label: 'Gallery…', icon: LayoutGrid, hint: 'G', onSelect: () => openDialog('gallery') },
        { label: 'My cases…', icon: FolderOpen, onSelect: () => openDialog('saved') },
        'separator',
        { label: 'Import…', icon: Upload, onSelect: () => openDialog('import') },
        { label: 'Export for OpenFOAM…', icon: Download, onSelect: () => openDialog('export') },
      ]}
    />
  );
}

export function LearnMenu(): ReactNode {
  const comparing = useLayout((state) => state.centre === 'compare');
  const compare = (): void => setComparing(!comparing);
  return (
    <Menu
      align="end"
      trigger={
        <Button variant="quiet" icon={GraduationCap}>
          <span className="roomy-label">Learn</span>
        </Button>
      }
      items={[
        { label: 'Lessons', icon: GraduationCap, onSelect: () => showRight('lesson') },
        { label: 'Inspect a cell', icon: ScanSearch, hint: 'I', onSelect: () => showRight('inspector') },
        { label: 'See the matrix', icon: Table2, onSelect: () => showRight('matrix') },
        { label: 'Step through the algorithm', icon: ListOrdered, onSelect: () => showRight('stepper') },
        'separator',
        { label: 'Compare variants', icon: Columns2, checked: comparing, onSelect: compare },
        { label: 'Tensor calculator…', icon: Calculator, onSelect: () => openDialog('calculator') },
      ]}
    />
  );
}

export function MoreMenu(): ReactNode {
  const dark = useLayout((state) => state.theme === 'dark');
  const presenter = useLayout((state) => state.presenter);
  return (
    <Menu
      align="end"
      trigger={<IconButton icon={Ellipsis} label="More" />}
      items={[
        { label: 'Dark theme', icon: Moon, checked: dark, onSelect: () => setTheme(dark ? 'light' : 'dark') },
        { label: 'Presenter mode', icon: Presentation, checked: presenter, onSelect: () => setPresenter(!presenter) },
        { label: 'Keyboard shortcuts…', icon: Keyboard, hint: '?', onSelect: () => openDialog('shortcuts') },
      ]}
    />
  );
}
