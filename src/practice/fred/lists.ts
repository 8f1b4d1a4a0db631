import { canonicalName } from '../../dialects/fred/rules/zones';
import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import type { Handler } from '../core/model';
import { keyTag } from './info';
import { domainsOf } from './links';
import { accountOf, storeOf, type FredObject, type FredRequest, type FredState, type Kind } from './state';

const CHUNK = 1000;

/** `wanted` is the handle or name in the command, in capitals. */
type Search = (request: FredRequest, wanted: string) => FredObject[];

function sponsored(kind: Kind, { state, registrar }: FredRequest): FredObject[] {
  return storeOf(state, kind)
    .all()
    .filter(({ sponsor }) => sponsor === registrar.id);
}

const SEARCHES: Readonly<Record<string, Search>> = {
  listDomains: (request) => sponsored('domain', request),
  listContacts: (request) => sponsored('contact', request),
  listNssets: (request) => sponsored('nsset', request),
  listKeysets: (request) => sponsored('keyset', request),
  domainsByContact: ({ state }, id) => domainsOf(id, state),
  domainsByNsset: ({ state }, id) => state.domain.all().filter(({ nsset }) => nsset === id),
  domainsByKeyset: ({ state }, id) => state.domain.all().filter(({ keyset }) => keyset === id),
  nssetsByContact: ({ state }, id) => state.nsset.all().filter(({ techs }) => techs.includes(id)),
  keysetsByContact: ({ state }, id) => state.keyset.all().filter(({ techs }) => techs.includes(id)),
  nssetsByNs: ({ state }, host) =>
    state.nsset.all().filter(({ servers }) => servers.some(({ name }) => name === canonicalName(host))),
};

/** A registrar has one list, which its sessions share and the next list command replaces. */
function prepare(search: Search, request: FredRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const wanted = payload.children[0]?.children[0]?.value.toUpperCase() ?? '';
  const results = search(request, wanted).map(({ id }) => id);
  accountOf(state, registrar.id).results = results.sort();
  return { data: payloadTag(registry.dialect, 'fred:infoResponse', tag('fred:count', results.length)) };
}

function getResults({ registry, state, registrar }: FredRequest): Answer {
  const chunk = accountOf(state, registrar.id).results.splice(0, CHUNK);
  const items = chunk.map((item) => tag('fred:item', item));
  return { data: payloadTag(registry.dialect, 'fred:resultsList', items) };
}

export const listHandlers: Readonly<Record<string, Handler<FredState>>> = {
  ...Object.fromEntries(
    Object.entries(SEARCHES).map(([name, search]) => [
      `extcommand/${name}`,
      (request: FredRequest) => prepare(search, request),
    ]),
  ),
  'extcommand/getResults': getResults,
};

/** The deprecated `list` inside `info`. */
export function listObjects(kind: Kind, request: FredRequest): Answer {
  if (request.command.verb.local !== 'info') throw new Refusal(2000);
  return { data: payloadTag(request.registry.dialect, `${kind}:listData`, sponsored(kind, request).map(keyTag)) };
}
