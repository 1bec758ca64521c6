import { ValidateBy, type ValidationOptions } from "class-validator";

export function HasPrefix(prefix: string, digits: number, options?: ValidationOptions): PropertyDecorator {
  const validate = (text: string): boolean => new RegExp(`^${prefix}\\d{${digits}}$`).test(text);
  return ValidateBy({ name: "sku", validator: { validate } }, options);
}
