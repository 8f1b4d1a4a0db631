import type { Dialect } from '../dialect';
import { STANDARD_SESSION } from '../session-policy';
import { IETF_OBJECT_NAMESPACES, ietfNamespace } from './namespaces';
import { replies } from './replies';
import { COMMON_RULES } from '../rules';
import { IETF_RULES } from './rules';

export const ietf: Dialect = {
  id: 'ietf',
  title: 'Standard EPP',
  registry: 'standard EPP',
  namespaces: { ...IETF_OBJECT_NAMESPACES, secDNS: ietfNamespace('secDNS-1.1'), rgp: ietfNamespace('rgp-1.0') },
  isOpenEnded: true,
  rules: [...COMMON_RULES, ...IETF_RULES],
  replies,
  session: STANDARD_SESSION,
  ownsNamespace: () => false,
  contentClue: () => undefined,
};
