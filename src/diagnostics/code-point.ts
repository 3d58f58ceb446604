/** `U+001B`, for a character that a message cannot show. */
export function codePointName(text: string, offset = 0): string {
  return `U+${(text.codePointAt(offset) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
