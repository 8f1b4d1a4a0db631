export const DAY_MS = 86_400_000;

/** A day that the target month lacks becomes its last: a year after 29 February is 28 February. */
export function addMonths(date: Date, months: number): Date {
  const result = new Date(date);
  result.setUTCMonth(result.getUTCMonth() + months);
  if (result.getUTCDate() !== date.getUTCDate()) result.setUTCDate(0);
  return result;
}
