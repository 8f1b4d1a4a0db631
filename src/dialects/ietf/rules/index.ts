import type { Rule } from '../../../epp/rule';
import { country } from '../../../epp/rules/country';
import { email } from '../../../epp/rules/email';
import { nameServerRepeated } from '../../../epp/rules/name-server-repeated';
import { domainName } from './domain-name';
import { emptyUpdate } from './empty-update';
import { postalAscii } from './postal-ascii';
import { postalTypes } from './postal-types';
import { serverStatus } from './server-status';
import { transferAuthInfo } from './transfer-auth-info';

export const IETF_RULES: readonly Rule[] = [
  domainName,
  emptyUpdate,
  serverStatus,
  transferAuthInfo,
  postalTypes,
  postalAscii,
  email,
  country,
  nameServerRepeated,
];
