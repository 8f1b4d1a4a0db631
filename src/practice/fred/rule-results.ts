import type { RegistryModel } from '../core/model';
import { REASONS } from './refusals';
import type { FredState } from './state';

function saying(code: number, text: string): { code: number; reason: { text: string } } {
  return { code, reason: { text } };
}

/** Where FRED has no reason that is known, the rule's own message is the reason. */
export const ruleResults: RegistryModel<FredState>['ruleResults'] = {
  'rule/fred-language': { code: 2102 },
  'rule/fred-transfer-op': { code: 2102 },
  'rule/fred-keyset-test': { code: 2000 },
  'rule/fred-domain-name': saying(...REASONS.badDomainName),
  'rule/fred-ns-name': saying(2306, 'An invalid nameserver hostname'),
  'rule/fred-glue-outside-zone': saying(...REASONS.glueOutsideZone),
  'rule/fred-glue-address': saying(...REASONS.badAddress),
  'rule/fred-keyset-size': saying(2003, 'No DNSKEY record'),
  'rule/fred-enumval-missing': { code: 2003 },
  'rule/fred-enumval-not-enum': saying(2306, 'A validation expiration date not applicable'),
  'rule/fred-enumval-update': saying(...REASONS.badValidationDate),
  'rule/fred-country': saying(2306, 'An unknown country code'),
  'rule/fred-ident-type': saying(2003, 'The "ident" element is missing a "type" attribute'),
  'rule/fred-mailing-address': 'tolerated',
  'rule/poll-ack-id': saying(2003, 'The "poll" element is missing an "msgID" attribute'),
  // The handlers refuse these themselves, with FRED's reason for each element at fault.
  'rule/fred-period-range': 'tolerated',
  'rule/fred-period-step': 'tolerated',
  'rule/fred-repeat': 'tolerated',
  'rule/fred-nsset-size': 'tolerated',
  'rule/fred-tech-count': 'tolerated',
  'rule/fred-dnskey': 'tolerated',
  // These result codes are inferred.
  'rule/fred-extcommand-object': { code: 2001 },
  'rule/fred-auction-check': { code: 2001 },
  'rule/fred-one-extension': { code: 2001 },
  'rule/fred-tempcontact': saying(2306, 'Temporary contacts are discontinued'),
  // The transport hangs up on what is too long on the wire.
  'rule/fred-frame-size': 'tolerated',
};
