import { atName, atValue, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { filled } from '../contact';

export const registryLock: Rule = {
  code: 'rule/ficora-registry-lock',
  title: 'Each step of a registry lock has what it needs',
  severity: 'error',
  explanation:
    '`activate` needs two or three `smsnumber`; that each is `+` and digits is inferred. `requestkey` needs one ' +
    'to three `numbertosend`, each the position 1, 2 or 3 of a stored number. `deactivate` needs the `authkey` ' +
    'that was sent by SMS. Children that a step does not need are not checked.',
  *check(command): Iterable<Violation> {
    const lock = payloadOf(command, 'domain:update')?.child('chg', 'registrylock');
    if (!lock || lock.attribute('type')?.unresolved) return;
    const step = lock.attributeValue('type');
    if (step === 'activate') yield* activationFaults(lock);
    if (step === 'requestkey') yield* requestFaults(lock);
    if (step === 'deactivate' && !filled(lock, 'authkey')) {
      yield atName(
        lock,
        `Unlocking needs the key in ${quote(lock.qualify('authkey'))}. Order one first, with \`type="requestkey"\`.`,
      );
    }
  },
};

function* activationFaults(lock: XmlElement): Iterable<Violation> {
  const numbers = lock.all('smsnumber');
  if (numbers.length < 2)
    yield atName(
      lock,
      `Locking needs two or three ${quote(lock.qualify('smsnumber'))}. Add the numbers that may receive the key.`,
    );
  for (const number of numbers.filter(({ value }) => !/^\+\d{4,15}$/.test(value))) {
    yield atValue(number, 'Write an SMS number as `+` and digits, such as `+358401234567`.', {
      severity: number.value ? 'warning' : 'error',
    });
  }
}

function* requestFaults(lock: XmlElement): Iterable<Violation> {
  const positions = lock.all('numbertosend');
  if (positions.length === 0)
    yield atName(
      lock,
      `Ordering a key needs ${quote(lock.qualify('numbertosend'))}. Add the position of a stored number: 1, 2 or 3.`,
    );
  for (const position of positions.filter(({ value }) => !/^[1-3]$/.test(value))) {
    yield atValue(position, `${quote(position.name)} is the position of a number given when locking. Write 1, 2 or 3.`);
  }
}
