/** Adds the styles of a part that loads on demand. They come before the merchant's, which outrank them. */
export function addOwnSheet(css: string): void {
  const own = new CSSStyleSheet();
  own.replaceSync(css);
  document.adoptedStyleSheets = [own, ...document.adoptedStyleSheets];
}
