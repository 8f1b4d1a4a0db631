import type { Rule } from '../../../epp/rule';
import { country } from '../../../epp/rules/country';
import { email } from '../../../epp/rules/email';
import { book } from './book';
import { domainContact } from './domain-contact';
import { domainName } from './domain-name';
import { dsCount } from './ds-count';
import { eitherOr } from './either-or';
import { emptyUpdate } from './empty-update';
import { emptyValue } from './empty-value';
import { futureEnum } from './future-enum';
import { futureTransferPeriod } from './future-transfer-period';
import { hostRename } from './host-rename';
import { individualAlone } from './individual-alone';
import { loginExtensions } from './login-extensions';
import { nameServerCount } from './name-server-count';
import { nameServerRepeated } from './name-server-repeated';
import { newPassword } from './new-password';
import { paddedValue } from './padded-value';
import { period } from './period';
import { postalType } from './postal-type';
import { registrant } from './registrant';
import { renewToDate } from './renew-to-date';
import { reportArgument } from './report-argument';
import { reservedName } from './reserved-name';
import { retired } from './retired';
import { status } from './status';
import { transferOperation } from './transfer-operation';
import { withdrawn } from './withdrawn';
import { zone } from './zone';

export const NASK_RULES: readonly Rule[] = [
  retired,
  domainName,
  zone,
  reservedName,
  futureEnum,
  book,
  withdrawn,
  domainContact,
  status,
  hostRename,
  emptyUpdate,
  emptyValue,
  reportArgument,
  period,
  renewToDate,
  futureTransferPeriod,
  nameServerCount,
  nameServerRepeated,
  registrant,
  dsCount,
  individualAlone,
  postalType,
  transferOperation,
  newPassword,
  loginExtensions,
  paddedValue,
  email,
  country,
  eitherOr,
];
