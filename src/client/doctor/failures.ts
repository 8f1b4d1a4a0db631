import { isLoopback, type Profile } from '../../config/profile';
import { listOf, quote } from '../../text/phrases';
import { parseXml } from '../../xml/parse';
import type { Exchange } from '../exchange';
import type { SendError } from '../send-error';
import { loginCure, refusalText } from '../session/login-refusal';
import { certificateAdvice } from '../transports/network-errors';
import { noAnswerWithin, type TlsDetails } from '../transports/transport';
import { envelopeConcern } from './greeting';
import { ignoredProxy, routeCure } from './route';
import type { StepId, Verdict } from './step';

/** What was seen before the failure. */
export interface Evidence {
  tls?: TlsDetails;
  lastExchange?: Exchange;
}

interface Explanation {
  readonly detail: string;
  readonly cures: readonly (string | undefined)[];
}

const REFUSALS: Readonly<Record<number, string>> = {
  2001: 'Check the profile’s `dialect`, and that the client id and password have a length that the registry allows.',
  2200: 'Check `clientId` and the password, and that the account belongs to this server: test and production accounts often differ.',
  2400: 'The fault is the registry’s. Try again later.',
  2500: 'The fault is the registry’s. Try again later.',
  2501: 'Check `clientId`, the password and the client certificate, and ask the registry whether the account is locked.',
  2502: 'Close another session of this account, or wait until an idle one ends.',
};

export function hasWrongScheme({ url, dialect }: Profile): boolean {
  return url.startsWith('https:') !== (dialect.session.transport === 'https');
}

export function failureVerdict(step: StepId, error: SendError, profile: Profile, evidence: Evidence): Verdict {
  const isLocal = error.kind === 'local-file';
  const { detail, cures } =
    (!isLocal && ofAnswer(step, error, profile, evidence)) || ofSilence(step, error, profile, evidence);
  return {
    status: 'failed',
    detail,
    cure: cures.filter(Boolean).join(' '),
    ...(isLocal && { isLocal }),
    certificate: error.certificate,
  };
}

/** The server answered, but not as it should. */
function ofAnswer(step: StepId, error: SendError, profile: Profile, evidence: Evidence): Explanation | undefined {
  const exchange = error.exchange ?? evidence.lastExchange;
  const { result, response, httpStatus } = exchange ?? {};
  if (!exchange || !result || response === undefined || result.ok) return undefined;
  const { root } = parseXml(response);
  if (result.code === undefined) {
    const what = /<(?:!doctype\s+)?html/i.test(response) ? 'a web page' : 'something that is not EPP';
    const detail = `The server answered with ${what}${httpStatus ? ` (HTTP ${httpStatus})` : ''}.`;
    return { detail, cures: [schemeCure(profile), ...httpCures(httpStatus ?? 200, profile)] };
  }
  const refused =
    step === 'login' ? `The login as ${quote(profile.clientId)} was refused with` : 'In place of a greeting came';
  const other = envelopeConcern(root, profile.dialect);
  const detail = [`${refused} ${refusalText(result)}`, ...exchange.warnings, other?.detail].filter(Boolean).join('\n');
  const known =
    other?.cure ??
    (step === 'login' ? loginCure(exchange) : undefined) ??
    profile.dialect.session.access.refusals?.[result.code] ??
    REFUSALS[result.code];
  const caution = step === 'login' ? 'It was tried once; repeated failures can lock the account.' : undefined;
  return { detail, cures: [known ?? 'Give this code and text to the registry’s support.', caution] };
}

function httpCures(status: number, profile: Profile): (string | undefined)[] {
  if (status >= 500) return ['The registry, or a proxy before it, is out of order. Try again later.'];
  if ([400, 401, 403, 495, 496].includes(status)) return [certificateAdvice(profile), ...accessCures(profile)];
  return ['Check the profile’s `url`, with its path.', addressCure(profile)];
}

/** No answer came, or the connection never got that far. */
function ofSilence(step: StepId, error: SendError, profile: Profile, { tls }: Evidence): Explanation {
  const [cause, advice] = causeAndAdvice(error.exchange?.failure ?? error.message);
  const { allowList } = profile.dialect.session.access;
  if (error.kind === 'local-file') return { detail: cause, cures: [advice ?? 'Correct the profile’s `tls` settings.'] };
  if (step === 'proxy') return { detail: cause, cures: [advice] };
  if (step === 'lookup') return { detail: cause, cures: [advice, ...ignoredProxy(profile), addressCure(profile)] };
  if (step === 'connect')
    return {
      detail: cause,
      cures: [
        schemeCure(profile),
        advice,
        allowList,
        routeCure(profile),
        ...ignoredProxy(profile),
        addressCure(profile),
      ],
    };
  if (step === 'login') {
    const cure = advice ?? 'Check that the registry knows this account, its certificate and this machine’s IP address.';
    return { detail: `The login got no result. ${cause}`, cures: [cure, ...accessCures(profile)] };
  }
  if (step === 'greeting' && hasWrongScheme(profile)) return { detail: cause, cures: [schemeCure(profile)] };
  const isTimeout = step === 'greeting' && cause === noAnswerWithin({ seconds: profile.timeoutSeconds });
  const cure = advice ?? (isTimeout ? 'Try again later, or raise `timeoutSeconds`.' : certificateAdvice(profile));
  if (isTimeout) return { detail: cause, cures: [cure, allowList] };
  if (cure !== certificateAdvice(profile)) return { detail: cause, cures: [schemeCure(profile), cure] };
  const late =
    tls?.protocol === 'TLSv1.3'
      ? '\nUnder TLS 1.3, a server refuses a client certificate only after the handshake seems to have succeeded.'
      : '';
  return { detail: cause + late, cures: [cure, ...accessCures(profile)] };
}

/** A `SendError` that knows a way out gives it as its last sentence. */
function causeAndAdvice(message: string): [cause: string, advice?: string] {
  const [, cause = message, advice] = /^([^]*\.) ([A-Z][^]*)$/.exec(message) ?? [];
  return [cause, advice];
}

function accessCures({ dialect }: Profile): (string | undefined)[] {
  return [dialect.session.access.certificate, dialect.session.access.allowList];
}

function schemeCure(profile: Profile): string | undefined {
  if (!hasWrongScheme(profile)) return undefined;
  const { registry, session, isOpenEnded } = profile.dialect;
  const who = isOpenEnded ? 'A standard registry' : registry;
  return session.transport === 'https'
    ? `${who} speaks EPP over HTTPS: start the profile’s \`url\` with \`https://\`, and give its path.`
    : `${who} speaks EPP over TLS, usually on port 700: start the profile’s \`url\` with \`tls://\`.`;
}

function addressCure({ url, dialect }: Profile): string | undefined {
  const { addresses } = dialect.session;
  if (addresses.length === 0 || isLoopback(url) || addresses.some((address) => address.url === url))
    return addresses.find((address) => address.url === url)?.note;
  const known = addresses.map((address) => `${address.url} (${address.title})`);
  return `The documented addresses are ${listOf(known, 'and')}.`;
}
