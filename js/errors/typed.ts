import { JsonMappingError, JsonProcessingError, StreamConstraintsError } from "./errors.js";
import { describeThrown, isEngineLimit } from "./wording.js";

/** No raw error reaches the caller. */
export function typed(error: unknown): JsonProcessingError {
  if (error instanceof JsonProcessingError) return error;
  const message = describeThrown(error);
  // The core has no words for a full stack but the engine's.
  if (isEngineLimit(error))
    return new StreamConstraintsError(`The document is too deep or too large for this JavaScript engine: ${message}`, {
      cause: error,
    });
  return new JsonMappingError(`Reading failed: ${message}`, { cause: error });
}
