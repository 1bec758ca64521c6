// What reading has worked out for the plans of one planner. Mappers with equal options share it.
import { interpretRead } from "../compile/interpret-read.js";
import type { Load, ReadCell } from "../compile/read-operations.js";
import { emitAtOnce, emitWhenHot } from "../compile/tiers.js";
import { Tables, type Table } from "../core/tables.js";
import type { Features } from "../model/features.js";
import type { Limits } from "../model/limits.js";
import { strictEdge, type Edge, type Plan } from "../plan/plan.js";
import { Converter } from "./converter.js";
import { unheld } from "./held-numbers.js";
import { interpretForIssues } from "./issues.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import { Materializer } from "./materializer.js";

export interface ReadSettings {
  readonly features: Features;
  /** Undefined for strict JSON. */
  readonly syntax?: SyntaxFeatures;
  readonly limits: Limits;
  readonly codegen: boolean;
  readonly waitsUntilHot: boolean;
  readonly maxErrors: number;
}

/** A type that is read at the root. */
export interface Root {
  readonly edge: Edge;
  /** Uses of one plan that differ only in what they make of `null` share it. */
  readonly type: Table;
  readonly load: Load;
  /** Copies of the table's key and of the load's plan and cell, so that a small read touches fewer objects. */
  readonly key: number;
  readonly plan: Plan;
  readonly cell: ReadCell;
}

export class Roots {
  readonly #tables: Tables;
  readonly #materializer: Materializer;
  readonly #roots = new WeakMap<Edge, Root>();
  #converter: Converter | undefined;
  #issueFinder: Materializer | undefined;
  #untyped: Root | undefined;

  constructor(readonly settings: ReadSettings) {
    const { features, limits, codegen, waitsUntilHot } = settings;
    this.#tables = new Tables(features);
    const backEnd = !codegen ? interpretRead : waitsUntilHot ? emitWhenHot() : emitAtOnce;
    this.#materializer = new Materializer(features, limits.maxNumberLength, backEnd, codegen);
  }

  rootOf(edge: Edge): Root {
    let root = this.#roots.get(edge);
    if (root) return root;
    const [type, load] = [this.#tables.tableOf(edge.plan), this.#materializer.loadOf(unheld(edge))];
    this.#roots.set(edge, (root = { edge, type, load, key: type.key, plan: load.edge.plan, cell: load.cell }));
    return root;
  }

  get untyped(): Root {
    return (this.#untyped ??= this.rootOf(strictEdge({ kind: "scalar", name: "unknown", quoted: false })));
  }

  /** For values that are parsed already. */
  get converter(): Converter {
    return (this.#converter ??= new Converter(this.#materializer));
  }

  /** For `collectIssues`. */
  issueFinderOf({ edge }: Root): Load {
    const { features, limits } = this.settings;
    return (this.#issueFinder ??= new Materializer(features, limits.maxNumberLength, interpretForIssues, false)).loadOf(
      edge,
    );
  }
}
