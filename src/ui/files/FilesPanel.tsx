import './files.css';
import { FilePlus2, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CaseFiles } from '../../foam/caseFiles';
import { foamHeader } from '../../foam/header';
import { formatNumber, IconButton, Select, TextField } from '../controls';
import { useProblems } from '../problems/useProblems';
import { editCase, undo, useCase } from '../state/caseStore';
import { showFile, useLayout } from '../state/layout';
import { notify } from '../state/toasts';
import { TextEditor } from './TextEditor';

const FIRST_FILE = 'system/controlDict';
const LARGEST_EDITABLE = 2_000_000;

function checkPath(path: string, files: CaseFiles): string | undefined {
  if (files.has(path)) return 'The case has that file already.';
  if (/^(\w[\w.+-]*\/)+\w[\w.:+-]*$/.test(path)) return undefined;
  return 'Give a folder and a name, such as system/setFieldsDict.';
}

function addFile(path: string): void {
  const header = foamHeader(/^\d/.test(path) ? 'volScalarField' : 'dictionary', path);
  editCase(`Add ${path}`, (files) => new Map(files).set(path, `${header}\n`));
  showFile(path);
}

function removeFile(path: string): void {
  editCase(`Delete ${path}`, (files) => new Map([...files].filter(([other]) => other !== path)));
  const after = useCase.getState().files;
  const run = (): void => {
    if (useCase.getState().files === after) undo();
  };
  notify(`Deleted ${path}.`, { key: 'deleted', action: { label: 'Undo', run } });
}

/** Why a file is not for typing in, if it is not. */
function whyNotEditable(text: string): string | undefined {
  if (text.length > LARGEST_EDITABLE)
    return `At ${formatNumber(text.length / 1e6, 2)} MB, this file is too large to edit here.`;
  return text.includes('\0') ? 'This file holds binary data.' : undefined;
}

export function FilesPanel(): ReactNode {
  const files = useCase((state) => state.files);
  const wanted = useLayout((state) => state.editing?.file);
  const problems = useProblems();
  const [adding, setAdding] = useState(false);
  const paths = [...files.keys()].sort();
  const file = [wanted, FIRST_FILE, ...paths].find((path) => path !== undefined && files.has(path));
  const isFaulty = (path: string): boolean =>
    problems.some(({ severity, source }) => severity === 'error' && source?.file === path);
  const refusal = file ? whyNotEditable(files.get(file) ?? '') : 'The case has no files.';
  return (
    <div className="files-panel">
      <div className="files-head">
        <Select
          aria-label="File"
          value={file ?? ''}
          options={paths.map((path) => ({ value: path, label: isFaulty(path) ? `${path} (has an error)` : path }))}
          onChange={showFile}
        />
        <IconButton icon={FilePlus2} label="Add a file" pressed={adding} onClick={() => setAdding(!adding)} />
        <IconButton icon={Trash2} label="Delete this file" disabled={!file} onClick={() => file && removeFile(file)} />
      </div>
      {adding && (
        <div className="section">
          <TextField
            wide
            label="Path of the new file"
            placeholder="system/setFieldsDict"
            value=""
            check={(path) => checkPath(path, files)}
            onCommit={(path) => {
              addFile(path);
              setAdding(false);
            }}
          />
        </div>
      )}
      {file && !refusal ? <TextEditor key={file} file={file} /> : <p className="empty-state">{refusal}</p>}
    </div>
  );
}
