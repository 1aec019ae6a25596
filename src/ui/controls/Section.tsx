import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface SectionProps {
  readonly title: string;
  readonly actions?: ReactNode;
  /** Makes it foldable, and says how it starts. */
  readonly fold?: 'open' | 'closed';
  readonly children: ReactNode;
}

/** A titled group in a panel. It brings its own padding, and stacks its children. */
export function Section({ title, actions, fold, children }: SectionProps): ReactNode {
  const [open, setOpen] = useState(fold !== 'closed');
  return (
    <section className={open ? 'section' : 'section section-closed'}>
      <div className="section-head">
        <h3>
          {fold ? (
            <button type="button" className="section-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
              {title}
              <ChevronDown aria-hidden />
            </button>
          ) : (
            title
          )}
        </h3>
        {actions}
      </div>
      {open && <div className="stack">{children}</div>}
    </section>
  );
}
