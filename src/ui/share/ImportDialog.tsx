import './share.css';
import { FileArchive, FolderOpen, Upload } from 'lucide-react';
import { type ChangeEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { groupIgnored } from '../../share/importCase';
import { Button, Callout, Field } from '../controls';
import { closeDialog } from '../state/layout';
import { type ImportReport, importPicked, useImport } from './importing';

function Report({ name, fileCount, times, isCompleted, ignored }: ImportReport): ReactNode {
  return (
    <div className="stack">
      <Callout tone="success">
        Imported <strong>{name}</strong>: {fileCount === 1 ? '1 file' : `${fileCount} files`}.
        {times.length > 1 && ` It holds results up to time ${times.at(-1)}, which the timeline shows.`}
        {isCompleted &&
          ' It was a mesh alone, so Froth added fields and settings for icoFoam. Check them under Boundaries and Physics.'}
      </Callout>
      {ignored.length > 0 && (
        <table className="data-table ignored-files">
          <thead>
            <tr>
              <th>Left out</th>
              <th>Why</th>
            </tr>
          </thead>
          <tbody>
            {groupIgnored(ignored).map(({ reason, paths }) => (
              <tr key={reason}>
                <td>
                  <code>{paths}</code>
                </td>
                <td>{reason}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <div className="row dialog-actions">
        <Button onClick={() => useImport.setState({}, true)}>Import another</Button>
        <Button variant="primary" onClick={closeDialog}>
          Show the case
        </Button>
      </div>
    </div>
  );
}

function Picker({ kind, disabled }: { readonly kind: 'folder' | 'file'; readonly disabled?: boolean }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const isFolder = kind === 'folder';
  const pick = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.length) void importPicked([...target.files]);
    target.value = '';
  };
  return (
    <>
      <Button icon={isFolder ? FolderOpen : FileArchive} disabled={disabled} onClick={() => input.current?.click()}>
        Choose a {kind}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        data-testid={`import-${kind}`}
        onChange={pick}
        {...(isFolder && { webkitdirectory: '' })}
      />
    </>
  );
}

export function ImportDialog(): ReactNode {
  const { busy, error, report } = useImport();
  const [pasted, setPasted] = useState('');
  useEffect(() => () => useImport.setState({ error: undefined, report: undefined }), []);
  if (report) return <Report {...report} />;
  return (
    <div className="stack">
      <div className="drop-zone" aria-live="polite">
        {busy ? <span className="spinner" /> : <Upload aria-hidden />}
        <strong>{busy ? 'Reading the files…' : 'Drop a case folder, a zip, a tar.gz or a blockMeshDict'}</strong>
        <p className="help">
          From any OpenFOAM since 2.x, with or without its mesh and results. Nothing leaves this computer.
        </p>
        <div className="row">
          <Picker kind="folder" disabled={busy} />
          <Picker kind="file" disabled={busy} />
        </div>
      </div>
      {error && <Callout tone="error">{error}</Callout>}
      <Field label="Or paste a blockMeshDict" wide>
        {(control) => (
          <textarea
            {...control}
            className="input code-box"
            rows={5}
            spellCheck={false}
            value={pasted}
            onChange={(event) => setPasted(event.target.value)}
          />
        )}
      </Field>
      <div className="row dialog-actions">
        <Button
          variant="primary"
          disabled={busy || pasted.trim() === ''}
          onClick={() => importPicked([new File([pasted], 'blockMeshDict')])}
        >
          Import the text
        </Button>
      </div>
    </div>
  );
}
