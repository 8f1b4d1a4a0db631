import type { Rule } from '../../../epp/rule';
import { country } from '../../../epp/rules/country';
import { email } from '../../../epp/rules/email';
import { listedTwice } from '../../../epp/rules/listed-twice';
import { nameServerRepeated } from '../../../epp/rules/name-server-repeated';
import { contactType, glueMissing } from './domain-links';
import { domainName } from './domain-name';
import { emptyUpdate } from './empty-update';
import { period } from './period';
import { postalAscii } from './postal-ascii';
import { postalTypes } from './postal-types';
import { restoreAlone, restoreParts } from './restore';
import { serverStatus } from './server-status';
import { transferAuthInfo } from './transfer-auth-info';

export const IETF_RULES: readonly Rule[] = [
  domainName,
  period,
  emptyUpdate,
  serverStatus,
  transferAuthInfo,
  postalTypes,
  postalAscii,
  email,
  country,
  nameServerRepeated,
  listedTwice,
  contactType,
  glueMissing,
  restoreParts,
  restoreAlone,
];
