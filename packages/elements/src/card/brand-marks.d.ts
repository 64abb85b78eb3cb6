/** A sprite that the build draws, in `scripts/build/brand-marks.ts`. */
declare module 'brand-marks:*' {
  const sprite: import('lit/html.js').TemplateResult;
  export default sprite;
}
