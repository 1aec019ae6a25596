import './physics.css';
import { type ReactNode, useCallback, useState } from 'react';
import { useNotes } from '../case/useNotes';
import { formatNumber } from '../controls/format';
import { Section } from '../controls/Section';
import { useRun } from '../state/run';
import { latestCourant } from '../state/runState';
import { usePull, type Work } from '../viewport/usePull';
import type * as NumbersTask from './numbers.task';

const INTERVAL_MS = 1000;

type Name = 'Reynolds' | 'Mach' | 'Courant' | 'Cell Péclet';

function reynoldsBasis({ speed, length, patch }: NonNullable<NumbersTask.Numbers['reynolds']>): string {
  return `From ${formatNumber(speed, 3)} m/s${patch ? ` on ${patch}` : ''}, over ${formatNumber(length, 3)} m.`;
}

/** The dimensionless numbers that apply to the running flow. */
export function FlowNumbers({ title, only }: { readonly title: string; readonly only: readonly Name[] }): ReactNode {
  const { length, patch } = useNotes().scales;
  const [{ reynolds, mach, cellPeclet }, setNumbers] = useState<NumbersTask.Numbers>({});
  const courant = useRun((state) => (only.includes('Courant') ? latestCourant(state) : undefined));
  const measure = useCallback<Work>(
    async (run) => void setNumbers(await run.client.tasks<typeof NumbersTask>('numbers').measure({ length, patch })),
    [length, patch],
  );
  usePull(measure, INTERVAL_MS);
  const numbers: Record<Name, { value?: number; help?: string }> = {
    Reynolds: { value: reynolds?.value, help: reynolds && reynoldsBasis(reynolds) },
    Mach: { value: mach, help: 'The greatest speed, in speeds of sound.' },
    Courant: { value: courant, help: 'The most cells that the flow crosses in a step.' },
    'Cell Péclet': { value: cellPeclet, help: 'The greatest. Above 2, linear convection can wiggle.' },
  };
  const rows = only.filter((name) => numbers[name].value !== undefined);
  if (rows.length === 0) return null;
  return (
    <Section title={title}>
      <dl className="flow-numbers">
        {rows.map((name) => (
          <div key={name}>
            <dt>{name} number</dt>
            <dd className="numeric" data-testid={`${name} number`}>
              {formatNumber(numbers[name].value ?? 0, 3)}
            </dd>
            <dd className="help">{numbers[name].help}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
