// How the class of a JSON object is chosen, for Jackson's hierarchies and Infobip's alike.
import { typePropertyOf } from "../../../plan/family.js";
import { formatConstant } from "../../../plan/naming.js";
import type { ClassModel, EnumModel, InfobipHierarchy, PropertyModel } from "../../model/model.js";
import { idsOf, inheritedSetting, lineageOf, type Families } from "../../model/family.js";
import { isConcrete } from "./properties.js";

export interface Case {
  /** The value of the property, or the property that is present. */
  readonly id: string;
  /** The enum constant whose value `id` is. */
  readonly constant?: { readonly model: EnumModel; readonly name: string };
  /** With an Infobip hierarchy, it may be the base of another. */
  readonly model: ClassModel;
}

export type Choice =
  | { readonly kind: "fixed"; readonly model: ClassModel }
  | {
      readonly kind: "byValue";
      readonly property: string;
      readonly cases: readonly Case[];
      readonly anyCase?: boolean;
      /** For an object without an id; with `orUnknown`, for one with an unknown id too. */
      readonly fallback?: { readonly model: ClassModel; readonly orUnknown: boolean };
    }
  | { readonly kind: "byPresence"; readonly cases: readonly Case[] }
  /** `feature` is the part of `@JsonTypeInfo` that class-transformer has nothing for. */
  | { readonly kind: "unsupported"; readonly feature: string };

type Overrides = Pick<PropertyModel, "typeInfo" | "subtypes">;

function infobipChoice(hierarchy: InfobipHierarchy): Choice {
  if (hierarchy.kind === "sealed") {
    const parts = hierarchy.hierarchies.flatMap(({ infobip }) => (infobip ? [infobipChoice(infobip)] : []));
    const simple = parts.filter((part) => part.kind === "byValue");
    return { kind: "byValue", property: simple.at(0)?.property ?? "type", cases: simple.flatMap(({ cases }) => cases) };
  }
  const types = [...hierarchy.types];
  if (hierarchy.kind === "presentProperty") {
    return {
      kind: "byPresence",
      cases: types.map(([name, model]) => ({ id: formatConstant(name, hierarchy.caseFormat), model })),
    };
  }
  const cases = types.map(([name, model]): Case => {
    const isOwnValue = hierarchy.enum.constants.some((constant) => constant.name === name && constant.json === name);
    return { id: name, model, constant: isOwnValue ? { model: hierarchy.enum, name } : undefined };
  });
  const fallback = hierarchy.defaultType && { model: hierarchy.defaultType, orUnknown: false };
  return { kind: "byValue", property: hierarchy.property, cases, anyCase: !hierarchy.inUpperCase, fallback };
}

/** The choice that `@JsonTypeInfo` asks for, if there is one. */
export function jacksonChoice(model: ClassModel, families: Families, overrides: Overrides = {}): Choice | undefined {
  const typeInfo = overrides.typeInfo ?? inheritedSetting(model, "typeInfo");
  if (!typeInfo || typeInfo.use === "NONE") return undefined;
  const { use = "NAME", include = "PROPERTY", defaultImpl } = typeInfo;
  const property = typePropertyOf({ use, property: typeInfo.property });
  if (use === "DEDUCTION") return { kind: "unsupported", feature: use };
  if (include !== "PROPERTY" && include !== "EXISTING_PROPERTY") return { kind: "unsupported", feature: include };
  const base = lineageOf(model).find(({ settings }) => settings.typeInfo === typeInfo) ?? model;
  const family = families(model).filter(isConcrete);
  const cases = family.flatMap((member) => {
    const listed = [overrides, ...lineageOf(member).map(({ settings }) => settings)].flatMap(
      ({ subtypes = [] }) => subtypes,
    );
    return idsOf(member, typeInfo, base, listed).map((id) => ({ id, model: member }));
  });
  const fallback = defaultImpl && family.includes(defaultImpl) ? { model: defaultImpl, orUnknown: true } : undefined;
  return { kind: "byValue", property, cases, fallback };
}

export function choiceOf(model: ClassModel, families: Families, overrides?: Overrides): Choice {
  if (model.infobip) return infobipChoice(model.infobip);
  const choice = jacksonChoice(model, families, overrides);
  // A class without subtypes is the only answer, whatever its id says.
  const isSettled = choice?.kind === "byValue" && isConcrete(model) && families(model).length === 1;
  return choice && !isSettled ? choice : { kind: "fixed", model: model.settings.readAs ?? model };
}
