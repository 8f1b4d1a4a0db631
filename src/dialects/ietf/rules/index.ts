import type { Rule } from '../../../epp/rule';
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
];
