const TEXTS = import.meta.glob<string>('./course/*.md', { query: '?raw', import: 'default', eager: true });

/** The built-in lessons in order. `?lesson=<id>` opens one. */
export const COURSE: readonly { readonly id: string; readonly text: string }[] = Object.keys(TEXTS)
  .sort()
  .map((path) => ({ id: path.replace(/^.*\/\d+-|\.md$/g, ''), text: TEXTS[path] }));
