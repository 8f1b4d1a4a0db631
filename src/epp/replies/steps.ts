import { tag } from '../../xml/markup';
import type { Dialect } from '../dialect';
import { objectCommand, pollCommand, type ObjectKey } from '../queries';
import type { Step } from './reader';

/** An answer that names more objects than this offers steps for the first ones only. */
export const MOST_OBJECTS = 5;

export const NEXT_MESSAGE: Step = { title: 'Read the next message', body: pollCommand('req') };

export function acknowledging(id: string | undefined): Step[] {
  return id ? [{ title: 'Acknowledge this message', body: pollCommand('ack', id) }] : [];
}

export function infoOn(key: ObjectKey, dialect: Dialect): Step[] {
  const body = objectCommand('info', key, dialect);
  return body ? [{ title: `Get info on ${key.kind} ${key.value}`, body }] : [];
}

export function renewing(key: ObjectKey, expiry: string | undefined, dialect: Dialect): Step[] {
  const { kind, value } = key;
  if (!expiry || (kind !== 'domain' && kind !== 'future')) return [];
  // A future runs for the period that the registry sets.
  const period = kind === 'domain' && tag('domain:period', 1).with({ unit: 'y' });
  const body = objectCommand('renew', key, dialect, tag(`${kind}:curExpDate`, expiry), period);
  return body ? [{ title: period ? `Renew ${value} for a year` : `Renew the future on ${value}`, body }] : [];
}
