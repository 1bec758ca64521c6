// A class or a plain object as the planner sees it: its properties and its options, with all that it inherits.
import type { ClassNode } from "../model/lineage.js";
import type { Node } from "../model/node.js";
import type { PropertySettings } from "../model/options.js";
import type { Access } from "./members.js";
import type { OwnOptions } from "./registry.js";

export interface BeanProperty {
  readonly key: string;
  readonly name: string;
  readonly settings: PropertySettings;
  /** Undefined if it takes no part in the planner's direction. */
  readonly node: Node | undefined;
  readonly access: Access;
}

export interface Bean {
  readonly label: string;
  readonly node: ClassNode | undefined;
  readonly properties: readonly BeanProperty[];
  /** Names that are left out in the planner's direction. */
  readonly ignored: ReadonlySet<string>;
  /** Names that are declared to be read and never written. */
  readonly writeOnly: ReadonlySet<string>;
  readonly ignoresUnknown: boolean;
  /** A class option, its own or inherited. */
  option<K extends keyof OwnOptions>(name: K): OwnOptions[K] | undefined;
}
