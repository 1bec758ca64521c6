export function hasPrefix(text: string, prefix: string, digits: number): boolean {
  return text.startsWith(prefix) && text.length === prefix.length + digits;
}
