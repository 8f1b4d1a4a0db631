/** A short fingerprint, to tell apart what is too long to show or must not be stored. */
export function digestOf(text: string, length: number): string {
  // Loaded late, since most commands never need it.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, length);
}
