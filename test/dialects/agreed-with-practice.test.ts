import { test } from 'vitest';
import { objectCommand } from '../support/checking';
import { expectRule } from '../support/rules';

const updating = (change: string, extension = '') =>
  objectCommand('ietf', 'domain:update', `<domain:name>a.com</domain:name>${change}`, extension);
const adding = (content: string) => updating(`<domain:add>${content}</domain:add>`);
const restoring = (change: string, restore: string) => updating(change, `<rgp:update>${restore}</rgp:update>`);
const contact = (type: string, name = 'domain:contact') => `<${name} type="${type}">abc-1</domain:contact>`;
const server = (name: string) => `<domain:hostAttr><domain:hostName>${name}</domain:hostName></domain:hostAttr>`;

test.each([
  ['rule/listed-twice', 'ietf', adding(contact('tech') + contact('admin') + contact('tech', '«domain:contact»'))],
  [
    'rule/ietf-period',
    'ietf',
    objectCommand(
      'ietf',
      'domain:create',
      '<domain:name>a.com</domain:name><domain:period unit="y">«11»</domain:period><domain:authInfo><domain:pw>x</domain:pw></domain:authInfo>',
    ),
  ],
  ['rule/ietf-contact-type', 'ietf', adding('<«domain:contact»>abc-1</domain:contact>')],
  ['rule/ietf-glue-missing', 'ietf', adding(`<domain:ns>${server('«ns.A.com»') + server('ns.ba.com')}</domain:ns>`)],
  ['rule/ietf-restore-parts', 'ietf', restoring('<domain:chg/>', '<«rgp:restore» op="report"/>')],
  ['rule/ietf-restore-parts', 'ietf', restoring('<domain:chg/>', '<rgp:restore op="request"/>')],
  [
    'rule/ietf-restore-alone',
    'ietf',
    restoring(`<«domain:add»>${contact('tech')}</domain:add>`, '<rgp:restore op="request"/>'),
  ],
  [
    'rule/nask-empty-value',
    'nask-2.1',
    objectCommand(
      'nask-2.1',
      'domain:info',
      '<domain:name>a.pl</domain:name><domain:authInfo><«domain:pw»/></domain:authInfo>',
    ),
  ],
  [
    'rule/ficora-transfer-ns',
    'ficora',
    objectCommand(
      'ficora',
      'domain:transfer',
      '<domain:name>a.fi</domain:name><domain:authInfo><domain:pw>Strong-key-1</domain:pw></domain:authInfo><«domain:ns»><domain:hostObj>a.example.net</domain:hostObj></domain:ns>',
    ),
  ],
])('%s underlines what is marked', (code, id, marked) => void expectRule(code, id, marked));
