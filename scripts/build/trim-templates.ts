import { parseSync, Visitor, type Plugin } from 'vite';

/** Takes the indentation out of Lit's templates, which a minifier has to leave as they are. */
export function trimTemplates(): Plugin {
  return {
    name: 'trim-templates',
    apply: 'build',
    transform: {
      filter: { id: /packages\/elements\/src\/.*\.ts$/, code: 'html`' },
      handler(code, id) {
        const texts: { start: number; end: number }[] = [];
        new Visitor({
          TaggedTemplateExpression({ tag, quasi }) {
            if (tag.type === 'Identifier' && tag.name === 'html') texts.push(...quasi.quasis);
          },
        }).visit(parseSync(id, code).program);
        return texts
          .toSorted((a, b) => b.start - a.start)
          .reduce(
            (trimmed, { start, end }) =>
              trimmed.slice(0, start) +
              trimmed.slice(start, end).replace(/\n\s*/g, ' ') +
              trimmed.slice(end),
            code,
          );
      },
    },
  };
}
