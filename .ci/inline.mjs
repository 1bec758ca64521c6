// A compiler transform: a function whose doc comment ends with `@inline` is inlined.
// AssemblyScript's own way is a decorator on the function, which neither the formatter nor the linter can parse.
import { Node, NodeKind } from "assemblyscript";

export default class InlineTag {
  afterParse(parser) {
    for (const source of parser.sources.filter(({ isLibrary }) => !isLibrary)) {
      for (const statement of source.statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration)) {
        const { range } = statement;
        if (!/@inline\s*\*\/\s*$/.test(source.text.slice(0, range.start))) continue;
        statement.decorators = [Node.createDecorator(Node.createIdentifierExpression("inline", range), null, range)];
      }
    }
  }
}
