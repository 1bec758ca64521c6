// The main entry under the `browser` export condition.
import { ObjectMapper as CodegenMapper } from "./index.js";

export * from "./index.js";

/** Even a caught `new Function` files a Content Security Policy report, so a page has to ask for generated code. */
export class ObjectMapper extends CodegenMapper {
  protected static override readonly codegenByDefault: boolean = false;
}
