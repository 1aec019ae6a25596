import { Cpu, Gauge, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BackendChoice } from '../../simulation/types';
import { Button } from '../controls/Button';
import { Menu } from '../controls/Menu';
import { openDialog } from '../state/layout';
import { mainRun, useRun } from '../state/run';
import { notify } from '../state/toasts';

export const BACKEND_NAMES = { auto: 'Automatic', cpu: 'CPU', gpu: 'WebGPU' };

async function choose(choice: BackendChoice): Promise<void> {
  const refusal = await mainRun.setBackend(choice);
  if (refusal) notify(refusal, { tone: 'warning' });
}

export function BackendMenu(): ReactNode {
  const backend = useRun((state) => state.backend);
  const chosen = useRun((state) => state.backendChoice);
  const choices = (['auto', 'cpu', 'gpu'] as const).map((choice) => ({
    label: BACKEND_NAMES[choice],
    checked: choice === chosen,
    onSelect: () => choose(choice),
  }));
  const benchmark = { label: 'Benchmark this computer…', icon: Gauge, onSelect: () => openDialog('benchmark') };
  const trigger = (
    <Button variant="quiet" icon={backend?.kind === 'gpu' ? Zap : Cpu} title={backend?.reason}>
      <span className="visually-hidden">Backend: </span>
      <span data-testid="backend">{backend ? BACKEND_NAMES[backend.kind] : '…'}</span>
    </Button>
  );
  return <Menu align="end" trigger={trigger} items={[...choices, 'separator', benchmark]} />;
}
