import { minifySync, type Plugin } from 'vite';

/** Members of its classes that only Maskito itself uses. Its API is `new Maskito()` and `destroy()`. */
const INTERNALS = `
  addCharacters clampState deleteCharacters dispatchInputEvent ensureValueFitsMask eventListener future
  getMaskExpression handleEnter isTextArea listen listeners maskitoOptions maskOptions past postprocessor
  preprocessor teardowns unmaskInitialState upcomingElementState updateElement updateElementState
  updateHistory updateSelectionRange updateValue ALT CTRL META SHIFT`;

/** Shortens those names. The bundler can do that only for a page that loads nothing on demand. */
export function shortenMaskito(environments: string[]): Plugin {
  const include = new RegExp(`^(${INTERNALS.trim().replace(/\s+/g, '|')})$`);
  return {
    name: 'shorten-maskito',
    applyToEnvironment: ({ name }) => environments.includes(name),
    transform: {
      filter: { id: /@maskito\/core\/index\.esm\.js$/ },
      handler: (code, id) =>
        minifySync(id, code, {
          module: true,
          compress: false,
          mangle: false,
          mangleProps: { include },
        }).code,
    },
  };
}
