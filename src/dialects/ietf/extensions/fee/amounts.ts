import type { XmlElement } from '../../../../xml/element';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,30})(?:\.(\d{0,30}))?$/;

/** The fees and credits of a command, an offer or a receipt. */
export function amountsIn(parent: XmlElement): XmlElement[] {
  return [...parent.all('fee'), ...parent.all('credit')];
}

/** Exact, with as many decimals as the longest has. Undefined if there are none, or one is no number. */
export function totalOf(amounts: readonly XmlElement[]): string | undefined {
  const numbers = amounts.map(({ value }) => DECIMAL.exec(value)).filter((match) => match !== null);
  if (numbers.length === 0 || numbers.length < amounts.length) return undefined;
  const places = numbers.reduce((most, [, , , fraction = '']) => Math.max(most, fraction.length), 0);
  const sum = numbers.reduce(
    (total, [, sign, whole, fraction = '']) => total + BigInt(`${sign}0${whole}${fraction.padEnd(places, '0')}`),
    0n,
  );
  const digits = String(sum < 0n ? -sum : sum).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${sum < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}
