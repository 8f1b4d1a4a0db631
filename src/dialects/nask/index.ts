import type { Dialect } from '../../epp/dialect';
import { objectNames, serviceUris } from '../../epp/envelope';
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

function firstGenerationClue(root: XmlElement): string | undefined {
  if (serviceUris(root).some(isFirstGenerationNamespace)) return 'it lists NASK’s services';
  const isFlat = (ns: XmlElement): boolean =>
    ns.namespace === nask10.namespaces.domain && ns.value !== '' && !ns.children[0];
  const isForeign = root
    .descendants('name')
    .some(({ namespace, value }) => namespace === nask10.namespaces.domain && /\.(?!pl\.?$)[a-z]+\.?$/i.test(value));
  if (!isForeign && root.descendants('ns').some(isFlat)) return 'it has a name directly in `domain:ns`';
  if (root.descendants('roid').some((roid) => roid.value.endsWith('-NASK'))) return 'it holds a roid of NASK’s';
  // NASK has never had these, so they outweigh a name.
  if (root.descendants().some(({ local }) => local === 'hostObj' || local === 'hostAttr')) return undefined;
  return objectNames(root).some((name) => /\.pl\.?$/.test(name)) ? 'it holds a .pl name' : undefined;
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
