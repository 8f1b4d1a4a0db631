import type { Extension } from '../../../../epp/extension';
import { ietfNamespace } from '../../namespaces';
import { tellOffer } from './offer';
import { readPrices, readReceipt } from './replies';
import { feeCommand, feeCurrency } from './rules';

/** RFC 8748. */
export const fee: Extension = {
  id: 'fee',
  prefix: 'fee',
  namespace: ietfNamespace('epp:fee-1.0'),
  goesWith: { check: ['check'], create: ['create'], renew: ['renew'], transfer: ['transfer'], update: ['update'] },
  rules: [feeCommand, feeCurrency],
  readers: {
    'fee:chkData': readPrices,
    'fee:creData': readReceipt,
    'fee:renData': readReceipt,
    'fee:trnData': readReceipt,
    'fee:updData': readReceipt,
    'fee:delData': readReceipt,
  },
  tellChange: tellOffer,
};
