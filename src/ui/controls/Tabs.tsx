import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps<T extends string> {
  readonly label: string;
  readonly tabs: readonly { readonly id: T; readonly label: ReactNode }[];
  readonly value: T;
  readonly onChange: (id: T) => void;
  readonly actions?: ReactNode;
  readonly className?: string;
  /** The content of the chosen tab. */
  readonly children: ReactNode;
}

export function Tabs<T extends string>({
  label,
  tabs,
  value,
  onChange,
  actions,
  className = '',
  children,
}: TabsProps<T>): ReactNode {
  return (
    <Radix.Root className={`tabs ${className}`} value={value} onValueChange={(id) => onChange(id as T)}>
      <div className="tabs-head">
        <Radix.List className="tabs-list" aria-label={label}>
          {tabs.map((tab) => (
            <Radix.Trigger key={tab.id} className="tab" value={tab.id}>
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
      <Radix.Content key={value} className="tabs-panel" value={value}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}
