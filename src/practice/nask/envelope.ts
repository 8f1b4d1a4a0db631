import type { Dialect } from '../../epp/dialect';
import { mappingOf } from '../../epp/envelope';
import { tag, type Content, type Markup } from '../../xml/markup';
import type { Answer, Reason } from '../core/answer';
import { eppTag, greetingTag, responseTag } from '../core/envelope';
import { echoedValue } from '../core/findings';
import { utcTime } from '../core/history';
import type { Transaction } from '../core/model';
import type { Registry } from '../core/registry';
import { resultText } from '../core/results';
import { generationOf } from './generations';
import { queueTag } from './poll';
import { SYNTAX_ERROR } from './refusals';
import type { NaskState } from './state';

export const LANGUAGES = ['en', 'pl'];

/** Of the fields that the schema lets an error name, those that ours do. */
const ECHOED_FIELDS = new Set(
  'addr cc contact curExpDate email id lang name ns period pw registrant status'.split(' '),
);

export function advertisedExtensions({ namespaces }: Dialect): (string | undefined)[] {
  return [namespaces.extcon, namespaces.extdom, namespaces.secDNS];
}

export function greeting({ dialect, clock }: Registry<NaskState>): Markup {
  const { contact, host, domain, future } = dialect.namespaces;
  const menu = {
    server: 'NASK EPP Registry (practice)',
    date: utcTime(clock.now()),
    languages: LANGUAGES,
    objects: [contact, host, domain, future],
    extensions: advertisedExtensions(dialect),
  };
  return eppTag(dialect, greetingTag(menu));
}

export function response(answer: Answer, transaction: Transaction<NaskState>): Markup {
  const { registry, registrar, clientId, serial } = transaction;
  const { dialect } = registry;
  const { code = 1000 } = answer;
  const reason = answer.reason && knownTo(dialect, answer.reason);
  const queue = answer.queue ?? (code < 2000 && registrar && queueTag(registrar));
  // A reason needs a diagnostic code. Where NASK's is not known, we invent none and explain in the message.
  const message = reason && reason.code === undefined ? `${resultText(code)}: ${reason.text}` : resultText(code);
  const result = [tag('msg', message).with({ lang: 'en' }), reason && detailTags(reason, dialect)];
  return eppTag(dialect, responseTag({ ...answer, queue }, result, clientId, `PR${String(serial).padStart(10, '0')}`));
}

function knownTo(dialect: Dialect, reason: Reason): Reason {
  return reason.code === SYNTAX_ERROR && !generationOf(dialect).isStrict ? { ...reason, code: undefined } : reason;
}

function detailTags(reason: Reason, dialect: Dialect): Content {
  const { element, code, text } = reason;
  const loosely = (xmlns: string, markup: Markup): Markup =>
    generationOf(dialect).hasLooseErrorNamespaces ? markup.with({ xmlns }) : markup;
  return [
    element &&
      !reason.withholdsValue &&
      ECHOED_FIELDS.has(element.local) &&
      tag(
        'value',
        loosely(mappingOf(element.namespace), tag(element.local, element.attributeValue('s') ?? echoedValue(reason))),
      ),
    code !== undefined &&
      tag('extValue', tag('value', loosely('', tag('reasonCode', code))), tag('reason', text).with({ lang: 'en' })),
  ];
}
