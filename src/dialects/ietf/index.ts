import type { Dialect } from '../../epp/dialect';
import { COMMON_RULES } from '../../epp/rules';
import { STANDARD_SESSION } from '../../epp/session-policy';
import { editing } from './editing';
import { EXTENSIONS } from './extensions';
import { IETF_OBJECT_NAMESPACES, ietfNamespace } from './namespaces';
import { replies } from './replies';
import { readStandardInfo } from './replies/objects';
import { IETF_RULES } from './rules';

export const ietf: Dialect = {
  id: 'ietf',
  title: 'Standard EPP',
  registry: 'standard EPP',
  namespaces: {
    ...IETF_OBJECT_NAMESPACES,
    secDNS: ietfNamespace('secDNS-1.1'),
    rgp: ietfNamespace('rgp-1.0'),
    ...Object.fromEntries(EXTENSIONS.map(({ prefix, namespace }) => [prefix, namespace])),
  },
  extensions: EXTENSIONS,
  isOpenEnded: true,
  rules: [
    ...COMMON_RULES,
    ...IETF_RULES,
    ...EXTENSIONS.flatMap(({ rules = [] }) => rules.map((rule) => ({ ...rule, about: ['extension', 'login'] }))),
  ],
  replies: {
    ...replies,
    readers: Object.assign(
      { ...replies.readers, infData: readStandardInfo },
      ...EXTENSIONS.map(({ readers }) => readers),
    ),
  },
  editing,
  session: STANDARD_SESSION,
  ownsNamespace: () => false,
  contentClue: () => undefined,
};
