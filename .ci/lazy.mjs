// A compiler transform: a top-level constant is compiled only if it is used, so an unused table takes no room.
import { CommonFlags, Node, NodeKind } from "assemblyscript";

export default class LazyConstants {
  afterParse(parser) {
    for (const source of parser.sources.filter(({ isLibrary }) => !isLibrary)) {
      const declarations = source.statements.flatMap((node) =>
        node.kind === NodeKind.Variable ? node.declarations : [],
      );
      for (const declaration of declarations.filter((node) => node.is(CommonFlags.Const))) {
        const { range } = declaration;
        declaration.decorators = [Node.createDecorator(Node.createIdentifierExpression("lazy", range), null, range)];
      }
    }
  }
}
