import type { FormatOptions, IncludeOptions } from "../model/options.js";
import type { Diagnostics } from "./diagnostics.js";

/** An export of one of the user's TypeScript modules. */
export interface ModuleExport {
  /** A package's name, or an absolute path. */
  readonly from: string;
  readonly export: string;
}

/** The TypeScript side of a constraint annotation. */
export interface CustomConstraint {
  /** The absolute path of the validator's source file. */
  readonly file: string;
  /** Default: the file's name without its extension. */
  readonly export?: string;
  /** The attributes to pass, in order. Default: all but `message`, `groups` and `payload`, as declared. */
  readonly arguments?: readonly string[];
}

export const VISIBILITIES = ["ANY", "NON_PRIVATE", "PROTECTED_AND_PUBLIC", "PUBLIC_ONLY", "NONE", "DEFAULT"] as const;

/** Which members the service's mapper finds without an annotation, as its `setVisibility` calls say. */
export type MapperVisibility = {
  readonly [kind in "field" | "getter" | "isGetter" | "setter" | "creator"]?: (typeof VISIBILITIES)[number];
};

/** What a job states of the service's mapper itself. Each wins over what the sources say. */
export interface StatedMapper {
  readonly library?: "jackson" | "gson" | "fastjson";
  readonly propertyNamingStrategy?: string;
  readonly serializationInclusion?: IncludeOptions;
  readonly dateFormat?: string;
  readonly timeZone?: string;
  readonly defaultTyping?: string;
  /** By the names that they have in Jackson. */
  readonly features?: ReadonlyMap<string, boolean>;
  /** These two are by the qualified name of a Java type. */
  readonly formats?: ReadonlyMap<string, FormatOptions>;
  readonly mixIns?: ReadonlyMap<string, string>;
  /** Classes, by their type ids. */
  readonly subtypes?: ReadonlyMap<string, string>;
  /** Parts of the set-up that cannot be followed, and that the user vouches for. */
  readonly ignore?: readonly string[];
}

/** One run from Java sources to one folder. Defaults are filled in, and paths are absolute. */
export interface Job {
  /** Folders and `.java` files. */
  readonly sources: readonly string[];
  readonly out: string;
  readonly target: "polymapper" | "class-validator";
  readonly long: "number" | "bigint";
  /** What `long` is instead if the service writes longs as text. */
  readonly quotedLong: "number" | "bigint";
  readonly nonNull: boolean;
  /** The class that sets up the mapper to follow, perhaps with `#member`, or `none`. Absent if the sources are to decide. */
  readonly mapper?: string;
  readonly mapperSettings: StatedMapper;
  /** Whose rules apply. Absent if the build and the imports are to decide. */
  readonly jackson?: 2 | 3;
  readonly visibility: MapperVisibility;
  /** What the output's imports of files end in. */
  readonly importExtension: "js" | "ts" | "none";
  /** Patterns for the root types. None means every type. */
  readonly include: readonly string[];
  /** Patterns for types that are not roots, and are not listed as subtypes unless an annotation names them. */
  readonly exclude: readonly string[];
  /** By the qualified name of a type or of a custom (de)serializer: the Java type to use instead, or a converter. */
  readonly mappings: ReadonlyMap<string, string | ModuleExport>;
  /** TypeScript names, by qualified Java name. */
  readonly rename: ReadonlyMap<string, string>;
  /** Patterns for annotations to treat as absent. They are already gone from the model. */
  readonly ignoreAnnotations: readonly string[];
  /** By the annotation's qualified name. */
  readonly customConstraints: ReadonlyMap<string, CustomConstraint>;
  /** Folders that hold the validators of annotations marked `@CustomTypeScriptDecorator`. */
  readonly validators: readonly string[];
  readonly failOnWarnings: boolean;
  /** Of Java files without a byte order mark. */
  readonly encoding: string;
  readonly configFile?: string;
}

/** What each stage gets: the job, and where its findings go. */
export interface JobContext {
  readonly job: Job;
  readonly diagnostics: Diagnostics;
}
