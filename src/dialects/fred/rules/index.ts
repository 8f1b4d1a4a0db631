import type { Rule } from '../../../epp/rule';
import { email } from '../../../epp/rules/email';
import { auctionCheck } from './fred-auction-check';
import { authinfoInCreate } from './fred-authinfo-in-create';
import { authinfoLength } from './fred-authinfo-length';
import { country } from './fred-country';
import { deprecatedList } from './fred-deprecated-list';
import { deprecatedPublish } from './fred-deprecated-publish';
import { discloseAddress } from './fred-disclose-address';
import { dnskey } from './fred-dnskey';
import { domainName } from './fred-domain-name';
import { enumvalMissing } from './fred-enumval-missing';
import { enumvalNotEnum } from './fred-enumval-not-enum';
import { enumvalUpdate } from './fred-enumval-update';
import { extcommandObject } from './fred-extcommand-object';
import { frameSize } from './fred-frame-size';
import { glueAddress } from './fred-glue-address';
import { glueMissing } from './fred-glue-missing';
import { glueOutsideZone } from './fred-glue-outside-zone';
import { identType } from './fred-ident-type';
import { keysetSize } from './fred-keyset-size';
import { keysetTest } from './fred-keyset-test';
import { keysetUnlinked } from './fred-keyset-unlinked';
import { language } from './fred-language';
import { mailingAddress } from './fred-mailing-address';
import { nsName } from './fred-ns-name';
import { nssetSize } from './fred-nsset-size';
import { oneExtension } from './fred-one-extension';
import { periodRange } from './fred-period-range';
import { periodStep } from './fred-period-step';
import { renewalHorizon } from './fred-renewal-horizon';
import { repeat } from './fred-repeat';
import { techCount } from './fred-tech-count';
import { tempcontact } from './fred-tempcontact';
import { transferOp } from './fred-transfer-op';
import { validationDate } from './fred-validation-date';
import { zone } from './fred-zone';

export const FRED_RULES: readonly Rule[] = [
  frameSize,
  language,
  oneExtension,
  transferOp,
  keysetTest,
  extcommandObject,
  auctionCheck,
  deprecatedList,
  domainName,
  zone,
  periodRange,
  periodStep,
  renewalHorizon,
  tempcontact,
  keysetUnlinked,
  repeat,
  nssetSize,
  techCount,
  nsName,
  glueOutsideZone,
  glueMissing,
  glueAddress,
  keysetSize,
  dnskey,
  enumvalMissing,
  enumvalNotEnum,
  enumvalUpdate,
  validationDate,
  deprecatedPublish,
  authinfoInCreate,
  authinfoLength,
  country,
  identType,
  discloseAddress,
  mailingAddress,
  email,
];
