import { expect, test } from 'vitest';
import { XmlElement } from '../../../src/xml/element';
import { dialect } from '../../support/checking';

function explain(parent: string, name: string, text: string) {
  const element = (named: string) => new XmlElement('', named, 0, 0, [], new Map());
  return dialect('nask-1.0').explainValue?.(Object.assign(element(name), { text, parent: element(parent) }));
}

test('reason codes are explained in errors and in checks, and nowhere else', () => {
  expect(explain('value', 'reasonCode', '9012')).toMatch(/name servers/);
  expect(explain('future:cd', 'future:reason', ' 4002 ')).toMatch(/already has a future/);
  expect(explain('value', 'reasonCode', '8999')).toMatch(/not known.*a contact/);
  expect(explain('extdom:create', 'extdom:reason', '9012')).toBeUndefined();
});
