import type { Rule } from '../../../epp/rule';
import { listedTwice } from '../../../epp/rules/listed-twice';
import { nameServerRepeated } from '../../../epp/rules/name-server-repeated';
import { address } from './ficora-address';
import { birthDate } from './ficora-birth-date';
import { businessId } from './ficora-business-id';
import { contactFieldsForType } from './ficora-contact-fields-for-type';
import { contactLength } from './ficora-contact-length';
import { contactOrder } from './ficora-contact-order';
import { contactRequired } from './ficora-contact-required';
import { country } from './ficora-country';
import { deleteDate } from './ficora-delete-date';
import { disclose } from './ficora-disclose';
import { domainContactType } from './ficora-domain-contact-type';
import { domainName } from './ficora-domain-name';
import { email } from './ficora-email';
import { emptyUpdate } from './ficora-empty-update';
import { holderKey } from './ficora-holder-key';
import { hostAddresses } from './ficora-host-addresses';
import { hostRename } from './ficora-host-rename';
import { hostattrPlacement } from './ficora-hostattr-placement';
import { identityCode } from './ficora-identity-code';
import { ignored } from './ficora-ignored';
import { isfinnish } from './ficora-isfinnish';
import { loginLanguage } from './ficora-login-language';
import { loginServices } from './ficora-login-services';
import { nameServerCount } from './ficora-name-server-count';
import { namespaceOnObject } from './ficora-namespace-on-object';
import { oneOperation } from './ficora-one-operation';
import { personRole } from './ficora-person-role';
import { phone } from './ficora-phone';
import { postalCode } from './ficora-postal-code';
import { registryLock } from './ficora-registry-lock';
import { statusUnsupported } from './ficora-status-unsupported';
import { transferKey } from './ficora-transfer-key';
import { transferNameServers } from './ficora-transfer-ns';
import { transferPeriod } from './ficora-transfer-period';
import { usualPrefix } from './ficora-usual-prefix';

export const FICORA_RULES: readonly Rule[] = [
  namespaceOnObject,
  usualPrefix,
  loginServices,
  loginLanguage,
  domainName,
  transferKey,
  oneOperation,
  emptyUpdate,
  holderKey,
  registryLock,
  deleteDate,
  nameServerCount,
  hostAddresses,
  statusUnsupported,
  hostRename,
  transferPeriod,
  transferNameServers,
  hostattrPlacement,
  ignored,
  domainContactType,
  personRole,
  contactRequired,
  isfinnish,
  contactFieldsForType,
  contactLength,
  address,
  postalCode,
  country,
  phone,
  email,
  identityCode,
  businessId,
  birthDate,
  disclose,
  contactOrder,
  nameServerRepeated,
  listedTwice,
];
