// The mappers of frameworks other than Spring: Dropwizard, Quarkus, Micronaut, JAX-RS, Guice and CDI.
import { marked } from "./flow/roles.js";
import { constant, type Call, type Thing } from "./flow/values.js";
import { isFeature } from "./features.js";
import type { Application } from "./project/application.js";
import { callFor, featureCall, flagIn } from "./spring/properties.js";

export function isOfDropwizard(thing: Thing): boolean {
  return thing.type.name.startsWith("io.dropwizard.");
}

/** Whether a framework uses this mapper for the service's requests, or injects it wherever one is needed. */
export function isOfFramework(thing: Thing): boolean {
  const [{ member }] = thing.sites;
  if (
    marked(member, /^(Provides|Produces)$/) &&
    member?.kind === "method" &&
    member.type.kind === "named" &&
    member.type.name.endsWith("Mapper")
  )
    return !marked(member, /^Named$/);
  if (thing.made === "getObjectMapper" && isOfDropwizard(thing)) return true;
  return thing.sites.some(({ owner }) =>
    owner.interfaces.some(({ name }) => /(ContextResolver|ObjectMapperCustomizer)$/.test(name)),
  );
}

/** Quarkus and Micronaut have most of Boot's properties under names of their own, and both pass over unknown properties. */
export function frameworkPropertyCalls(application: Application): Call[] {
  const properties = [...application.below("quarkus.jackson"), ...application.below("jackson")];
  const calls = properties.flatMap(([key, property]): Call[] => {
    const state = isFeature(key) ? flagIn(application.resolve(property.value)) : undefined;
    return state ? [featureCall(key, state, property.position, property.name)] : callFor(key, property, application);
  });
  const [first] = calls;
  return first
    ? [featureCall("FAIL_ON_UNKNOWN_PROPERTIES", constant(false), first.position, first.caller), ...calls]
    : [];
}
