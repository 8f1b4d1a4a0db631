import type { Dialect } from '../../epp/dialect';
import { serviceUris } from '../../epp/envelope';
import { COMMON_RULES } from '../../epp/rules';
import { IETF_OBJECT_NAMESPACES } from '../ietf/namespaces';
import { tellChange } from './changes';
import { editing } from './editing';
import { habits } from './habits';
import { replies } from './replies';
import { FRED_RULES } from './rules';
import { readExtensionCommand, resultMeanings, session } from './session';

const STEM = 'http://www.nic.cz/xml/epp/';

function ownsNamespace(namespace: string): boolean {
  return namespace.startsWith(STEM);
}

export const fred: Dialect = {
  id: 'fred',
  title: 'FRED (.cz)',
  registry: 'FRED',
  namespaces: {
    epp: IETF_OBJECT_NAMESPACES.epp,
    domain: `${STEM}domain-1.4`,
    contact: `${STEM}contact-1.6`,
    nsset: `${STEM}nsset-1.2`,
    keyset: `${STEM}keyset-1.3`,
    fred: `${STEM}fred-1.5`,
    enumval: `${STEM}enumval-1.2`,
    'extra-addr': `${STEM}extra-addr-1.0`,
    auction: `${STEM}auction-1.0`,
  },
  homeZone: 'cz',
  isOpenEnded: false,
  ownCommand: 'extcommand',
  rules: [...COMMON_RULES, ...FRED_RULES],
  replies,
  editing,
  session,
  resultMeanings,
  tellChange,
  readExtensionCommand,
  counterparts: { host: 'nsset', secDNS: 'keyset' },
  ownsNamespace,
  habits,
  contentClue: (root) => (serviceUris(root).some(ownsNamespace) ? 'it lists FRED’s services' : undefined),
};
