import type { Dialect } from '../../epp/dialect';
import { serviceUris, holdsNameUnder } from '../../epp/envelope';
import { COMMON_RULES } from '../../epp/rules';
import type { XmlElement } from '../../xml/element';
import { IETF_OBJECT_NAMESPACES, ietfNamespace } from '../ietf/namespaces';
import { tellChange } from './changes';
import { editing } from './editing';
import { habits } from './habits';
import { replies } from './replies';
import { FICORA_RULES } from './rules';
import { resultMeanings, session } from './session';

const namespaces = {
  ...IETF_OBJECT_NAMESPACES,
  secDNS: ietfNamespace('secDNS-1.1'),
  'domain-ext': ietfNamespace('domain-ext-1.0'),
  obj: ietfNamespace('obj-1.0'),
};
const OWN_NAMESPACES = new Set([namespaces['domain-ext']]);
/** RFC 5730's examples use these too, and so other registries quote values in them. */
const EXAMPLE_NAMESPACES = new Set([namespaces.obj, ietfNamespace('obj')]);
const SHARED_NAMESPACES = new Set(Object.values(IETF_OBJECT_NAMESPACES));
const OWN_ELEMENTS = new Set([
  'autorenew',
  'balance',
  'balanceamount',
  'birthDate',
  'firstname',
  'identity',
  'isFinnish',
  'isfinnish',
  'lastname',
  'legalemail',
  'pwregistranttransfer',
  'registernumber',
  'registrylock',
  'role',
]);

function contentClue(root: XmlElement, elements: readonly XmlElement[]): string | undefined {
  const own = elements.find(({ local, namespace }) => OWN_ELEMENTS.has(local) && SHARED_NAMESPACES.has(namespace));
  if (own) return `it holds Ficora’s own \`${own.local}\``;
  const isStandard = root.namespace === namespaces.epp;
  if (
    isStandard &&
    root
      .child('response', 'resData')
      ?.descendants()
      .some(({ namespace }) => EXAMPLE_NAMESPACES.has(namespace))
  )
    return 'it holds data in the `obj` namespace, as Ficora’s poll messages do';
  if (serviceUris(root).some((uri) => OWN_NAMESPACES.has(uri))) return 'it lists Ficora’s services';
  if (/ficora|traficom/i.test(root.child('greeting', 'svID')?.value ?? '')) return 'it is Ficora’s greeting';
  return holdsNameUnder(/\.fi\.?$/i, elements) ? 'it holds a .fi name' : undefined;
}

export const ficora: Dialect = {
  id: 'ficora',
  title: 'Ficora (.fi)',
  registry: 'Ficora',
  namespaces,
  isOpenEnded: false,
  requiredByRule: new Map([['addr', ['street', 'city', 'pc', 'cc']]]),
  rules: [...COMMON_RULES, ...FICORA_RULES],
  habits,
  replies,
  editing,
  session,
  tellChange,
  resultMeanings,
  toleratesOrderIn: (parent) => parent.namespace !== namespaces.epp,
  ownsNamespace: (namespace) => OWN_NAMESPACES.has(namespace),
  contentClue,
};
