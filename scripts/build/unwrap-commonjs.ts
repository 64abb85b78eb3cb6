import type { Plugin } from 'vite';

const FILES =
  /(card-validator\/dist\/luhn-10|credit-card-type\/dist\/lib\/(card-types|matches))\.js$/;

/** Makes ES modules of the card rules' three CommonJS files, which saves the bundler's helpers for those. */
export function unwrapCommonJs(environments: string[]): Plugin {
  return {
    name: 'unwrap-commonjs',
    applyToEnvironment: ({ name }) => environments.includes(name),
    transform: {
      filter: { id: FILES },
      handler(code, id) {
        const module = code
          .replace(
            /^(Object\.defineProperty\(exports, "__esModule".*|exports\.\w+ = void 0;)$/gm,
            '',
          )
          .replace(/^module\.exports = /m, 'export default ')
          .replace(/^exports\.(\w+) = \1;$/gm, 'export { $1 };');
        if (/\bexports\b|\brequire\(/.test(module))
          this.error(`${id} is no longer simple to unwrap.`);
        return { code: module, moduleType: 'js' };
      },
    },
  };
}
