import { registryLock } from '../../dialects/ficora/rules/ficora-registry-lock';
import type { XmlElement } from '../../xml/element';
import { Refusal } from '../core/answer';
import { textOf } from '../core/fields';
import { newLockKey, validValue } from './issued-keys';
import type { Domain, FicoraRequest, RegistryLock } from './state';
import { refuseWarnings } from './warnings';

export function changeLock(request: FicoraRequest, domain: Domain, step: XmlElement): void {
  const type = step.attributeValue('type');
  if (type === 'activate') return activate(request, domain, step);
  if (!domain.lock) throw new Refusal(2304, { text: 'The domain has no registry lock.' });
  if (type === 'requestkey') return sendKey(request, domain.id, domain.lock, step);
  const key = validValue(request.registry, domain.lock.key);
  if (key === undefined || key !== textOf(step, 'authkey')) {
    throw new Refusal(2202, { text: 'The key to the lock is wrong or expired. Order a new one.' });
  }
  domain.lock = undefined;
}

function activate(request: FicoraRequest, domain: Domain, step: XmlElement): void {
  if (domain.lock) throw new Refusal(2304, { text: 'The domain already has a registry lock.' });
  refuseWarnings(request, registryLock, 2005);
  domain.lock = { numbers: step.all('smsnumber').map(({ value }) => value) };
}

function sendKey({ registry }: FicoraRequest, about: string, lock: RegistryLock, step: XmlElement): void {
  const numbers = step.all('numbertosend').map(({ value }) => {
    const number = lock.numbers[Number(value) - 1];
    if (number === undefined) throw new Refusal(2004, { text: `The lock has no number in position ${value}.` });
    return number;
  });
  lock.key = newLockKey(registry);
  const key = lock.key.value;
  const text = `This key opens the registry lock of ${about} for one day: ${key}`;
  for (const to of new Set(numbers))
    registry.post({ channel: 'sms', to, about, subject: 'Registry lock key', text, key });
}
