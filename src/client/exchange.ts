import { randomUUID } from 'node:crypto';
import type { Dialect } from '../epp/dialect';
import { describeEvent, LOGIN_SECURITY, securityEvents } from '../epp/login-security';
import { readResult, type Result } from '../epp/results';
import type { Concealer } from '../secrets/concealer';
import { MASK, maskSecrets, secretsIn } from '../secrets/masking';
import { quote } from '../text/phrases';
import { decodeXml } from '../xml/decode';
import { parseXml } from '../xml/parse';
import type { Reply, TlsDetails } from './transports/transport';

/** A request with its answer. All but `revealed` is masked, and safe to show or store. */
export interface Exchange {
  /** A change is reported as it leaves, and again when it has ended, under one id. */
  readonly id: string;
  /** `session` is our own login, logout or hello; `registry` is a frame that nobody asked for, such as the greeting. */
  readonly origin: 'user' | 'session' | 'registry';
  readonly label: string;
  readonly request?: string;
  readonly response?: string;
  readonly revealed: { readonly request?: string; readonly response?: string };
  readonly result?: Result;
  /** Why there is no answer. */
  readonly failure?: string;
  readonly warnings: readonly string[];
  /** Milliseconds since 1970. */
  readonly startedAt: number;
  readonly ms: number;
  /** Of the XML, without length or HTTP headers. */
  readonly bytesSent: number;
  readonly bytesReceived: number;
  readonly tls?: TlsDetails;
  readonly httpStatus?: number;
}

export interface AnsweredExchange extends Exchange {
  readonly response: string;
  readonly result: Result;
}

export interface Opening extends Pick<Exchange, 'origin' | 'label' | 'startedAt'> {
  readonly id?: string;
  readonly request?: string;
  readonly clTRID?: string;
  readonly concealer?: Concealer;
  /** The secrets that the answer may repeat, if they are more than the request's. */
  readonly known?: readonly string[];
}

export function unanswered(
  { id = randomUUID(), origin, label, startedAt, request, concealer }: Opening,
  failure?: string,
): Exchange {
  return {
    id,
    origin,
    label,
    request: request && maskSecrets(concealer?.xml(request) ?? request),
    revealed: { request },
    failure,
    warnings: [],
    startedAt,
    ms: Date.now() - startedAt,
    bytesSent: Buffer.byteLength(request ?? ''),
    bytesReceived: 0,
  };
}

export function answered(opening: Opening, { body, tls, httpStatus }: Reply, dialect: Dialect): AnsweredExchange {
  const sent = unanswered(opening);
  const { text, fault } = decodeXml(body);
  const response = maskSecrets(opening.concealer?.xml(text) ?? text, opening.known ?? secretsIn(opening.request ?? ''));
  const result = readResult(response, dialect, opening.request);
  const isForAnother = opening.clTRID && namesAnother(text, result, opening.clTRID);
  const warnings = [
    fault && 'The answer’s bytes are not in the encoding that it declares, so some characters may be shown wrongly.',
    result.isRefused
      ? `Only the answer’s result code was read. ${result.damage ?? ''}`
      : result.damage && 'The answer is not well-formed XML. It is shown as it came.',
    isForAnother && `The answer names the transaction ${quote(result.clTRID ?? '')}, which is not the request’s.`,
    ...(response.includes(LOGIN_SECURITY) ? securityEvents(parseXml(response).root).map(describeEvent) : []),
  ].filter((warning): warning is string => Boolean(warning));
  const revealed = { request: opening.request, response: text };
  return { response, result, tls, httpStatus, ...sent, revealed, warnings, bytesReceived: body.length };
}

/** Whether an answer names another transaction than this one. `result` is read from the masked answer. */
export function namesAnother(revealed: string, result: Result, clTRID: string): boolean {
  const named = result.clTRID?.includes(MASK) ? readResult(revealed).clTRID : result.clTRID;
  // A registry collapses white space, as the schema tells it to.
  return named !== undefined && named.replace(/\s+/g, ' ') !== clTRID.replace(/\s+/g, ' ');
}
