import type { Profile } from '../../config/profile';
import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { servicesIn } from '../../epp/session-policy';
import { countOf, listOf, quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { passed, type Concern, type Verdict } from './step';

const TOLERATED_SKEW_MINUTES = 5;

/** It fails where the server plainly speaks another dialect, so that no login is spent on it. */
export function greetingVerdict(root: XmlElement, { dialect, practice }: Profile): Verdict {
  const greeting = root.child('greeting');
  const { objects, extensions } = servicesIn(greeting?.child('svcMenu'));
  const offer = `${countOf(objects.length, 'kind')} of object and ${countOf(extensions.length, 'extension')}`;
  const fact = `The server is ${quote(greeting?.child('svID')?.value ?? '')}, and offers ${offer}.`;
  const speaks = ({ namespaces }: Dialect): boolean =>
    namespaces.epp === root.namespace && objects.includes(namespaces.domain ?? '');
  const fitting = DIALECTS.filter(speaks);
  const owners = fitting.filter((one) => [...objects, ...extensions].some((uri) => one.ownsNamespace(uri)));
  const likely = owners.length > 0 ? owners : fitting;
  if (likely.length > 0 && !speaks(dialect)) {
    const { detail, cure } = otherDialect(likely, dialect);
    return { status: 'failed', detail: `${fact}\n${detail}`, cure };
  }
  // A practice registry's clock is moved on purpose.
  const concerns = practice ? [] : clockSkew(greeting?.child('svDate')?.value ?? '');
  if (owners.length > 0 && !owners.includes(dialect)) concerns.push(otherDialect(owners, dialect));
  if (!speaks(dialect) && !dialect.isOpenEnded) {
    const detail = `It does not offer ${quote(dialect.namespaces.domain ?? '')}, which ${dialect.title} uses.`;
    concerns.push({ detail, cure: 'Check the profile’s `dialect` and `url`.' });
  }
  return passed([fact], concerns);
}

/** For an answer that is no greeting: a server refuses a hello in an envelope that is not its own. */
export function envelopeConcern(root: XmlElement | undefined, dialect: Dialect): Concern | undefined {
  const users = DIALECTS.filter(({ namespaces }) => namespaces.epp === root?.namespace);
  return users.length > 0 && !users.includes(dialect) ? otherDialect(users, dialect) : undefined;
}

function otherDialect(likely: readonly Dialect[], { title }: Dialect): Concern {
  const either = (name: (dialect: Dialect) => string): string => listOf(likely.map(name), 'or');
  return {
    detail: `Its namespaces are those of ${either((one) => one.title)}, but the profile is for ${title}.`,
    cure: `Set the profile’s \`dialect\` to ${either(({ id }) => quote(id))}, or correct its \`url\`.`,
  };
}

/** A time without a zone says nothing about the clocks. */
function clockSkew(svDate: string): Concern[] {
  if (!/(?:Z|[+-]\d\d:\d\d)$/.test(svDate)) return [];
  const ahead = Math.round((Date.parse(svDate) - Date.now()) / 60_000);
  if (Number.isNaN(ahead) || Math.abs(ahead) <= TOLERATED_SKEW_MINUTES) return [];
  return [
    {
      detail: `Its clock says ${quote(svDate)}, ${countOf(Math.abs(ahead), 'minute')} ${ahead > 0 ? 'ahead of' : 'behind'} this machine’s.`,
      cure: 'Check this machine’s clock and time zone: certificates and dates are judged by it.',
    },
  ];
}
