import type { Annotation } from "../model/options.js";
import { VIEWS, type ViewsOption } from "../plan/views.js";
import { annotation, lateClass, type ClassReference } from "./annotation.js";
import type { Decoration } from "./decorate.js";

/**
 * The views that a property is in, or on a class those of its properties that have none. A call with `{ view }` reads
 * and writes the properties of that view and of its supertypes.
 * @example `@JsonView(Payroll) @JsonProperty(t.decimal) salary = "0";`
 */
export function JsonView(...views: ClassReference[]): Annotation & Decoration {
  const late = views.map((view) => lateClass(view, "A view of JsonView"));
  const options: ViewsOption = () => late.map((get) => get());
  return annotation({ name: VIEWS, options });
}
