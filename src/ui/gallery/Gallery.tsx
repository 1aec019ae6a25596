import './gallery.css';
import { FilePlus2, FolderOpen, Upload } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';
import { useCase } from '../state/caseStore';
import { closeDialog, openDialog, useLayout } from '../state/layout';
import { type BuiltIn, listBuiltIns, openBuiltIn } from './builtIn';

async function choose(id: string): Promise<void> {
  closeDialog();
  if (await openBuiltIn(id)) useLayout.setState({ left: 'case', centre: 'flow' });
}

function Card({ item: { id, title, summary, application } }: { readonly item: BuiltIn }): ReactNode {
  const isOpen = useCase(({ origin }) => origin.kind === 'builtIn' && origin.id === id);
  return (
    <li>
      <button type="button" className="gallery-card" data-case={id} aria-current={isOpen} onClick={() => choose(id)}>
        <span
          className="gallery-picture"
          style={{ backgroundImage: `url("${import.meta.env.BASE_URL}thumbnails/${id}.webp")` }}
        />
        <strong>{title}</strong>
        <span className="help">{summary}</span>
        <code className="keyword">{application}</code>
      </button>
    </li>
  );
}

export function Gallery(): ReactNode {
  const [cases, setCases] = useState<readonly BuiltIn[] | 'failed'>([]);
  useEffect(() => {
    listBuiltIns().then(setCases, () => setCases('failed'));
  }, []);
  if (cases === 'failed') return <Callout tone="error">The gallery could not be loaded. Check the connection.</Callout>;
  return (
    <div className="gallery">
      <div className="row">
        <p className="muted gallery-lead">Each is an ordinary OpenFOAM case, solved here as you watch.</p>
        <Button icon={FilePlus2} onClick={() => openDialog('newCase')}>
          New case
        </Button>
        <Button icon={Upload} onClick={() => openDialog('import')}>
          Import
        </Button>
        <Button icon={FolderOpen} onClick={() => openDialog('saved')}>
          My cases
        </Button>
      </div>
      {[...new Set(cases.map(({ group }) => group))].map((group) => (
        <section key={group}>
          <h3>{group}</h3>
          <ul className="gallery-cards">
            {cases
              .filter((item) => item.group === group)
              .map((item) => (
                <Card key={item.id} item={item} />
              ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
