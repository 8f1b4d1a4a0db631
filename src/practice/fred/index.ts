import { tag } from '../../xml/markup';
import { dataPolicyTag, eppTag, extValueTag, greetingTag, responseTag } from '../core/envelope';
import type { RegistryModel } from '../core/model';
import { resultText } from '../core/results';
import { actions } from './actions';
import { localTime, transactionId } from './formats';
import { handlers } from './handlers';
import { catchUp } from './life-cycle';
import { startMessageWeeks } from './messages';
import type { Reasons } from './refusals';
import { ruleResults } from './rule-results';
import { seed } from './seed';
import { accountOf, type FredState } from './state';

const languages = ['en', 'cs'];

export const fredModel: RegistryModel<FredState> = {
  transport: { kind: 'tls', maxFrameBytes: 16_000, idleSeconds: 300 },
  login: {
    languages,
    maxSessions: 5,
    wrongCredentials: { code: 2501 },
    limits: { idleSeconds: 300, ageSeconds: Infinity, lapseCodes: { idle: 2501, age: 2501 } },
  },
  handlers,
  unknownCommand: 2000,
  seed,
  ruleResults,
  actions,
  catchUp,

  admit({ state, registrar }) {
    accountOf(state, registrar.id).requestsThisMonth++;
    startMessageWeeks(state, registrar.id);
  },

  // FRED answers a schema violation, and hangs up on anything worse.
  syntaxError: (fault, reason) =>
    fault === 'invalid'
      ? { code: 2001, reason: { ...reason, text: `XML validation error: ${reason.text}` } }
      : undefined,

  greeting({ dialect, clock }) {
    const { contact, domain, nsset, keyset, enumval, 'extra-addr': extraAddr } = dialect.namespaces;
    const services = { objects: [contact, domain, nsset, keyset], extensions: [enumval, extraAddr] };
    const menu = { server: 'Practice registry (FRED)', date: localTime(clock.now()), languages, ...services };
    return eppTag(dialect, greetingTag(menu, dataPolicyTag('none')));
  },

  response(answer, { registry, clientId, serial }) {
    const reason: Reasons | undefined = answer.reason;
    const reasons = reason ? [reason, ...(reason.others ?? [])] : [];
    const result = [tag('msg', resultText(answer.code ?? 1000)), reasons.map((each) => extValueTag(each))];
    return eppTag(registry.dialect, responseTag(answer, result, clientId, transactionId(serial)));
  },
};
