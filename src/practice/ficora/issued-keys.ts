import { randomBytes, randomInt } from 'node:crypto';
import { addDays, addMonths } from '../core/clock';
import type { FicoraRegistry, Key } from './state';

export function keyForAMonth({ clock }: FicoraRegistry, value: string): Key {
  return { value, expires: addMonths(clock.now(), 1) };
}

export function newHolderKey(registry: FicoraRegistry): Key {
  return keyForAMonth(registry, `Holder-1${randomBytes(6).toString('hex')}`);
}

export function newLockKey({ clock }: FicoraRegistry, value = String(randomInt(10_000_000, 100_000_000))): Key {
  return { value, expires: addDays(clock.now(), 1) };
}

/** Undefined once the key has run out. */
export function validValue({ clock }: FicoraRegistry, key: Key | undefined): string | undefined {
  return key && clock.now() < key.expires ? key.value : undefined;
}
