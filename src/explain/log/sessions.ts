import { effectOf } from '../../epp/effects';
import { secretsIn } from '../../secrets/masking';
import { parseXml } from '../../xml/parse';
import { LoggedSession, type PairedExchange, type SessionNote } from './exchange';
import type { FoundFrame } from './frames';
import { detached, essenceOf, verbIn } from './glance';
import { commandAgainstLogin, loginAgainstGreeting } from './services';

/** A note on an exchange that may have been passed on long before. */
export interface LateNote extends SessionNote {
  readonly file?: string;
  readonly line: number;
}

const MOST = { sessions: 2000, ids: 200_000, doubts: 200, messages: 1000, passwords: 50 };
const CLIENT_ID = /<([\w.-]+:)?clTRID[^]*?<\/\1clTRID>/;

/** Follows a log's exchanges in order, and notes what only their course shows. Its memory is bounded. */
export class SessionWatch {
  private readonly sessions = new Map<string, LoggedSession>();
  private ids = [new Set<number>(), new Set<number>()] as const;
  /** Changes without an answer, by their essence. */
  private readonly doubts = new Map<string, { line: number; name: string }>();
  private readonly unacknowledged = new Map<string, LateNote>();
  private passwords: readonly string[] = [];
  private before: readonly string[] = [];

  follow(exchange: PairedExchange): void {
    const { request, response } = exchange.pair;
    const channel = (request ?? response)?.channel ?? '';
    const verb = request && verbIn(request.text);
    const known = this.sessions.get(channel);
    exchange.session = known;
    exchange.before = this.before;
    this.before = exchange.texts;
    if (response?.kind === 'greeting') {
      // A hello in mid-session starts nothing new.
      const login = request && !known?.isLoggedOut ? known?.login : undefined;
      exchange.session = this.begin(channel, detached(response.text), login);
    } else if (request && verb?.local === 'login') this.followLogin(exchange, request, channel);
    else if (request && known && exchange.isFailure)
      exchange.notes.push(...commandAgainstLogin(request.text, exchange.code ?? 0, known));
    if (known && exchange.code === 1500) known.isLoggedOut = true;
    if (request && verb?.local === 'poll') this.followPoll(exchange, request, verb.attributes);
    if (request && !this.followChange(exchange, request, verb?.local)) this.followId(exchange, request);
    exchange.logins = this.passwords;
  }

  /** At the end of the log. */
  leftOver(): LateNote[] {
    const notes = [...this.unacknowledged.values()];
    this.unacknowledged.clear();
    return notes;
  }

  private begin(channel: string, greeting: string | undefined, login: string | undefined): LoggedSession {
    const session = Object.assign(new LoggedSession(), { greeting, login });
    keep(this.sessions, channel, session, MOST.sessions);
    return session;
  }

  private followLogin(exchange: PairedExchange, { text }: FoundFrame, channel: string): void {
    const known = exchange.session;
    const fresh = secretsIn(text).filter((password) => !this.passwords.includes(password));
    if (fresh.length > 0) this.passwords = [...fresh.map(detached), ...this.passwords].slice(0, MOST.passwords);
    if (exchange.code === 2002) return;
    // After another login, the last greeting may be another server's.
    const greeting = known?.login ? undefined : known?.greeting;
    const isRefused = (exchange.code ?? 0) >= 2000;
    const session = (exchange.session = this.begin(channel, greeting, isRefused ? undefined : detached(text)));
    if (isRefused) exchange.notes.push(...loginAgainstGreeting(text, session, exchange.dialect));
  }

  private followPoll(exchange: PairedExchange, { file, line }: FoundFrame, attributes: string): void {
    const acknowledged = /msgID\s*=\s*["']([^"']+)/.exec(attributes)?.[1];
    if (acknowledged) return void this.unacknowledged.delete(acknowledged);
    const id =
      exchange.code === 1301 &&
      /<(?:[\w.-]+:)?msgQ\s[^<>]*\bid\s*=\s*["']([^"']{1,64})/.exec(exchange.pair.response?.text ?? '')?.[1];
    if (!id) return;
    const message = detached(
      `The poll message ${id} is never acknowledged in this log. Until it is, it holds up every later one.`,
    );
    keep(this.unacknowledged, id, { code: 'session/not-acknowledged', message, file, line }, MOST.messages);
  }

  /** True if it repeats a change whose answer is missing. */
  private followChange(exchange: PairedExchange, { text, line, isClosed }: FoundFrame, verb = ''): boolean {
    const isUnanswered = !exchange.pair.response;
    if (!isUnanswered && this.doubts.size === 0) return false;
    const named = [...this.doubts].filter(([, { name }]) => text.includes(name));
    if (verb === 'info' || verb === 'check')
      for (const [essence] of isUnanswered ? [] : named) this.doubts.delete(essence);
    if (!isClosed || (named.length === 0 && !isUnanswered)) return false;
    const essence = essenceOf(text.replace(CLIENT_ID, ''));
    const first = this.doubts.get(essence);
    this.doubts.delete(essence);
    const name = />\s*([^<>\s][^<>]{0,250})<\/(?:[\w.-]+:)?(?:name|id)>/.exec(text)?.[1];
    if (isUnanswered && name && effectOf(parseXml(text), exchange.dialect).isChange)
      keep(this.doubts, essence, { line, name: detached(name) }, MOST.doubts);
    if (!first) return false;
    const message = `This repeats the change of line ${first.line}, which got no answer and may have been carried out. Ask with info before sending a change again.`;
    exchange.notes.push({ code: 'session/repeated-change', message });
    return true;
  }

  private followId({ notes }: PairedExchange, { clTRID }: FoundFrame): void {
    if (!clTRID) return;
    const [newer, older] = this.ids;
    const digest = digestOf(clTRID);
    if (newer.has(digest) || older.has(digest))
      notes.push({
        code: 'session/reused-cltrid',
        message: 'This `clTRID` was used before. Give each command its own, so that it can be traced.',
      });
    if (newer.add(digest).size >= MOST.ids) this.ids = [new Set(), newer];
  }
}

function keep<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(detached(key), value);
  if (map.size > most) map.delete(map.keys().next().value ?? '');
}

/** 53 bits, from two FNV-style hashes. */
function digestOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul((high >>> 13) ^ high ^ text.charCodeAt(index), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
