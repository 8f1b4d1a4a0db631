import type { Rule } from '../../../epp/rule';
import { nameServerRepeated as common } from '../../../epp/rules/name-server-repeated';

export const nameServerRepeated: Rule = {
  ...common,
  code: 'rule/nask-name-server-repeated',
  explanation:
    'NASK refuses to assign a name server that a domain already has, with reason 9057. That it treats a name ' +
    'given twice in one command alike is inferred.',
};
