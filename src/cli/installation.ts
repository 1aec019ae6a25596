import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Both `src/cli` and `dist/node` lie two folders below the package. */
const inPackage = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const PAGE_FOLDER = inPackage('dist/page');

/** An installed package has the built-in cases only as part of the page. */
export const CASES_FOLDER = inPackage(existsSync(inPackage('public/cases')) ? 'public/cases' : 'dist/page/cases');
