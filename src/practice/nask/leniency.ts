import type { Dialect } from '../../epp/dialect';
import { readCommand } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { generationOf } from './generations';

/** In 2013 the server was seen to take two things that the schemas forbid. This rewrites them as the schemas want. */
export function forgiveSlips(text: string, dialect: Dialect): string {
  if (generationOf(dialect).isStrict || !/period|curExpDate/.test(text)) return text;
  const { root } = parseXml(text);
  const payload = root && readCommand(root)?.payload;
  if (payload?.local === 'create') return withPeriodAfterName(text, payload);
  return payload?.local === 'renew' ? withExpiryAsDate(text, payload) : text;
}

function withPeriodAfterName(text: string, create: XmlElement): string {
  const [name, period] = [create.child('name'), create.child('period')];
  if (!name || !period || period.start < name.end) return text;
  const between = text.slice(name.end, period.start);
  if (between.trim() === '') return text;
  return text.slice(0, name.end) + text.slice(period.start, period.end) + between + text.slice(period.end);
}

function withExpiryAsDate(text: string, renew: XmlElement): string {
  const expiry = renew.child('curExpDate');
  const day = expiry && /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?Z$/.exec(expiry.value)?.[1];
  return day ? text.slice(0, expiry.valueSpan.start) + day + text.slice(expiry.valueSpan.end) : text;
}
