import type { Dialect } from '../../epp/dialect';
import { serviceUris, holdsNameUnder } from '../../epp/envelope';
import { COMMON_RULES } from '../../epp/rules';
import type { XmlElement } from '../../xml/element';
import { IETF_OBJECT_NAMESPACES, ietfNamespace } from '../ietf/namespaces';
import { tellChange } from './changes';
import { editing } from './editing';
import { STEM } from './generations';
import { habits } from './habits';
import { explainReason } from './reasons';
import { replies } from './replies';
import { NASK_RULES } from './rules';
import { readExtensionCommand, session } from './session';

const FIRST_STEM = 'http://www.dns.pl/NASK-EPP/';
const MAPPINGS = ['domain', 'contact', 'host', 'future', 'extdom', 'extcon', 'extfut', 'extepp', 'extreport', 'secDNS'];

/** From 2.0 on, even the envelope is in a namespace of NASK's. */
function generation(version: string): Dialect {
  const namespaceOf = (mapping: string): string => `${STEM}${mapping}-${version}`;
  return {
    id: `nask-${version}`,
    title: `NASK ${version} (.pl)`,
    registry: `NASK ${version}`,
    namespaces: {
      epp: namespaceOf('epp'),
      ...Object.fromEntries(MAPPINGS.map((mapping) => [mapping, namespaceOf(mapping)])),
    },
    isOpenEnded: false,
    ownCommand: 'report',
    habits,
    rules: [...COMMON_RULES, ...NASK_RULES],
    replies,
    editing,
    session: version === '2.1' ? { ...session, passwords: { ...session.passwords, leastWhenNew: 20 } } : session,
    explainValue: explainReason,
    tellChange,
    readExtensionCommand,
    ownsNamespace: (namespace) => namespace.startsWith(STEM) && namespace.endsWith(`-${version}`),
    contentClue: () => undefined,
  };
}

function isFirstGenerationNamespace(namespace: string): boolean {
  return (
    namespace.startsWith(FIRST_STEM) || namespace.startsWith('urn:nask:') || namespace === nask10.namespaces.extreport
  );
}

function firstGenerationClue(root: XmlElement, elements: readonly XmlElement[]): string | undefined {
  if (serviceUris(root).some(isFirstGenerationNamespace)) return 'it lists NASK’s services';
  const isFlat = (ns: XmlElement): boolean =>
    ns.local === 'ns' && !ns.children[0] && ns.namespace === nask10.namespaces.domain && ns.value !== '';
  const isForeign = (name: XmlElement): boolean =>
    name.local === 'name' && name.namespace === nask10.namespaces.domain && /\.(?!pl\.?$)[a-z]+\.?$/i.test(name.value);
  if (elements.some(isFlat) && !elements.some(isForeign)) return 'it has a name directly in `domain:ns`';
  if (elements.some((roid) => roid.local === 'roid' && roid.value.endsWith('-NASK')))
    return 'it holds a roid of NASK’s';
  // NASK has never had these, so they outweigh a name.
  if (elements.some(({ local }) => local === 'hostObj' || local === 'hostAttr')) return undefined;
  return holdsNameUnder(/\.pl\.?$/i, elements) ? 'it holds a .pl name' : undefined;
}

export const nask21 = generation('2.1');
export const nask20 = generation('2.0');
export const nask10: Dialect = {
  ...generation('1.0'),
  namespaces: {
    ...IETF_OBJECT_NAMESPACES,
    future: `${FIRST_STEM}future-1.0`,
    extdom: `${FIRST_STEM}extdom-1.0`,
    extcon: `${FIRST_STEM}extcon-1.0`,
    extfut: `${FIRST_STEM}extfut-1.0`,
    extreport: ietfNamespace('extreport-1.0'),
  },
  ownsNamespace: isFirstGenerationNamespace,
  contentClue: firstGenerationClue,
};
