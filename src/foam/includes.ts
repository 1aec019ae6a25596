import { fail, type Source } from './problem';

const CONSTRAINT_TYPES = ['cyclic', 'cyclicAMI', 'empty', 'processor', 'symmetry', 'symmetryPlane', 'wedge'];

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const baseNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Removes `.` and `..`; undefined if the path would leave the case. */
export function pathInsideCase(path: string): string | undefined {
  if (/^([/\\~$]|[A-Za-z]:)/.test(path)) return undefined;
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The path in the case that an `#include` in the file `from` names. */
export function includedPath(name: string, from: string): string | undefined {
  const fromRoot = name.replace(/^(\$FOAM_CASE|\$\{FOAM_CASE\}|<case>)/, '.').replace(/^<(system|constant)>/, '$1');
  if (fromRoot !== name) return pathInsideCase(fromRoot);
  return /^([/\\~$<]|[A-Za-z]:)/.test(name) ? undefined : pathInsideCase(`./${folderOf(from)}/${name}`);
}

/** What a file of OpenFOAM's own `etc` folder says, for those that a case can do without. */
export function etcFile(name: string, source: Source): string {
  if (name.endsWith('caseDicts/setConstraintTypes')) {
    return CONSTRAINT_TYPES.map((type) => `${type} { type ${type}; }`).join('\n');
  }
  const [, functionType] =
    /caseDicts\/(?:postProcessing|functions)\/.*?(\w+?)(?:Incompressible)?(?:\.cfg)?$/.exec(name) ?? [];
  if (functionType) return `type ${functionType};`;
  return fail(`Froth lacks OpenFOAM's file '${name}'.`, source, 'Copy that file into the case, and use #include.');
}

/** The name and the settings that `#includeFunc name(a, b, key=value)` stands for. */
export function functionCall(call: string): { readonly name: string; readonly settings: string } {
  const [, name, list = ''] = /^"?([^("\s]*)"?\s*(?:\((.*)\))?$/s.exec(call) ?? ['', call];
  const parts = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  const fields = parts.filter((part) => part.trim() && !part.includes('='));
  const named = parts.filter((part) => part.includes('=')).map((part) => `${part.replace('=', ' ')};`);
  return { name, settings: [...(fields.length ? [`fields (${fields.join(' ')});`] : []), ...named].join('\n') };
}
