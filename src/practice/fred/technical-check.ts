import ipaddr from 'ipaddr.js';
import { listOf } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Markup } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { required, textOf } from '../core/fields';
import { keyTag } from './info';
import { zoneOf, type FredRequest, type NameServer } from './state';

// Nothing is looked up: a server behaves as the words in its name say. docs/registries/fred.md has the table.

interface Test {
  readonly name: string;
  readonly level: number;
  /** Why these servers fail, if they do. */
  failure(servers: readonly NameServer[]): string | undefined;
}

const SOFTWARE = ['bind', 'knot', 'nsd', 'powerdns'];

const TESTS: readonly Test[] = [
  { name: 'glue_ok', level: 1, failure: anyServer(lacksGlue, 'No glue for') },
  { name: 'existence', level: 1, failure: anyServer(called('dead'), 'No answer from') },
  { name: 'presence', level: 2, failure: anyServer(called('empty'), 'No record of the domain at') },
  { name: 'authoritative', level: 3, failure: anyServer(called('lame'), 'No authoritative answer from') },
  { name: 'notrecursive', level: 4, failure: anyServer(called('recursive', 'open'), 'Recursion is announced by') },
  { name: 'notrecursive4all', level: 4, failure: anyServer(called('open'), 'Anyone gets recursion from') },
  { name: 'autonomous', level: 5, failure: allAlike(networkOf, 'All servers are in the network of') },
  { name: 'heterogeneous', level: 6, failure: allAlike(softwareOf, 'All servers run') },
];

/** The result goes to whoever asked, who need not be the sponsor. */
export function testNsset(test: XmlElement, { registry, state, registrar }: FredRequest): Answer {
  const nsset = state.nsset.named(required(test, 'id'));
  const level = Number(textOf(test, 'level') ?? nsset.reportLevel);
  const names = test.all('name').map(({ value }) => tag('nsset:name', value));
  const results = TESTS.filter((each) => each.level <= level).map((each) => resultTag(each, nsset.servers));
  registry.notify(registrar.id, {
    text: payloadTag(registry.dialect, 'nsset:testData', keyTag(nsset), names, results),
  });
  return {};
}

function resultTag(test: Test, servers: readonly NameServer[]): Markup {
  const failure = test.failure(servers);
  const note = optionalTag('nsset:note', failure && `${failure} (simulated).`);
  return tag('nsset:result', tag('nsset:testname', test.name), tag('nsset:status', String(!failure)), note);
}

function anyServer(fails: (server: NameServer) => boolean, words: string): Test['failure'] {
  return (servers) => {
    const names = servers.filter(fails).map(({ name }) => name);
    return names[0] && `${words} ${listOf(names, 'and')}`;
  };
}

function allAlike(traitOf: (server: NameServer) => string, words: string): Test['failure'] {
  return (servers) => {
    const [first, ...others] = new Set(servers.map(traitOf));
    return others.length === 0 ? `${words} ${first}` : undefined;
  };
}

function lacksGlue({ name, addresses }: NameServer): boolean {
  return zoneOf(name) !== undefined && addresses.length === 0;
}

/** Only the first label counts, so that the name of someone's domain decides nothing. */
function wordsOf({ name }: NameServer): string[] {
  return name.replace(/\..*/, '').split(/[\d-]+/);
}

function called(...words: string[]): (server: NameServer) => boolean {
  return (server) => wordsOf(server).some((word) => words.includes(word));
}

function softwareOf(server: NameServer): string {
  return wordsOf(server).find((word) => SOFTWARE.includes(word)) ?? 'bind';
}

/** The /24 or /48 of the first address; without glue, the last two labels of the name. */
function networkOf({ name, addresses: [first] }: NameServer): string {
  if (!first) return name.split('.').slice(-2).join('.');
  const [family, bits] = ipaddr.parse(first).kind() === 'ipv4' ? [ipaddr.IPv4, 24] : [ipaddr.IPv6, 48];
  return `${family.networkAddressFromCIDR(`${first}/${bits}`).toString()}/${bits}`;
}
