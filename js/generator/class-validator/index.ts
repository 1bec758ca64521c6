import { UsageError } from "../diagnostics.js";
import type { Target } from "../target.js";

export const classValidatorTarget: Target = () => {
  throw new UsageError("The class-validator target is not available.");
};
