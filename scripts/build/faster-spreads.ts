import { parseSync, Visitor, type Plugin } from 'vite';

/**
 * Writes `{ ...a, b }` as `{ ...null, ...a, b }`, which means the same. In Node 20, a literal that begins
 * with a spread and then adds to it gets a hidden class of its own each time, which slows all that reads it.
 */
export function fasterSpreads(environments: string[]): Plugin {
  return {
    name: 'faster-spreads',
    applyToEnvironment: ({ name }) => environments.includes(name),
    // Last, or the bundler would take it out again.
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle).filter((file) => file.type === 'chunk')) {
        const starts: number[] = [];
        new Visitor({
          ObjectExpression({ properties: [first, second] }) {
            if (first?.type === 'SpreadElement' && second) starts.push(first.start);
          },
        }).visit(parseSync(chunk.fileName, chunk.code).program);
        const cuts = [0, ...starts.toSorted((a, b) => a - b)];
        chunk.code = cuts
          .map((cut, index) => chunk.code.slice(cut, cuts[index + 1]))
          .join('...null, ');
      }
    },
  };
}
