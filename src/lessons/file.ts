/** A lesson travels inside its case, and so in links, saved cases and exports. OpenFOAM does not read it. */
export const LESSON_FILE = 'system/lesson.md';
