/** The value of a design token, for a canvas, which cannot use CSS variables. */
export const themeToken = (token: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(token).trim();
