import type { Dialect } from '../../epp/dialect';
import { optionalTag, tag, type Content, type Markup } from '../../xml/markup';
import type { Answer, Reason } from './answer';
import { echoedValue } from './findings';

export interface Menu {
  readonly server: string;
  readonly date: string;
  readonly languages: readonly string[];
  readonly objects: readonly (string | undefined)[];
  readonly extensions: readonly (string | undefined)[];
}

export function eppTag(dialect: Dialect, content: Content): Markup {
  return tag('epp', content).with({ xmlns: dialect.namespaces.epp });
}

/** An element that declares its own prefix, which is the dialect's usual one: `payloadTag(dialect, 'domain:infData')`. */
export function payloadTag(dialect: Dialect, name: `${string}:${string}`, ...content: Content[]): Markup {
  const prefix = name.slice(0, name.indexOf(':'));
  return tag(name, content).with({ [`xmlns:${prefix}`]: dialect.namespaces[prefix] });
}

export function greetingTag({ server, date, languages, objects, extensions }: Menu, policy?: Markup): Markup {
  const each = (name: string, values: Menu['objects']): Content => values.map((value) => optionalTag(name, value));
  const menu = [tag('version', '1.0'), each('lang', languages), each('objURI', objects)];
  return tag(
    'greeting',
    tag('svID', server),
    tag('svDate', date),
    tag('svcMenu', menu, tag('svcExtension', each('extURI', extensions))),
    policy,
  );
}

export function dataPolicyTag(access: 'all' | 'none'): Markup {
  const statement = [
    tag('purpose', tag('admin'), tag('prov')),
    tag('recipient', tag('public')),
    tag('retention', tag('stated')),
  ];
  return tag('dcp', tag('access', tag(access)), tag('statement', statement));
}

/** `result` is the content of `<result>`. */
export function responseTag(answer: Answer, result: Content, clientId: string | undefined, serverId: string): Markup {
  const unlessEmpty = (markup: Markup): Content => markup.children.length > 0 && markup;
  return tag(
    'response',
    tag('result', result).with({ code: answer.code ?? 1000 }),
    answer.queue,
    unlessEmpty(tag('resData', answer.data)),
    unlessEmpty(tag('extension', answer.extension)),
    tag('trID', optionalTag('clTRID', clientId), tag('svTRID', serverId)),
  );
}

/** RFC 5730's `extValue`, with a copy of the element at fault that leaves out its children and any secret. */
export function extValueTag(reason: Reason): Markup {
  const { element } = reason;
  const copy = element
    ? tag(element.name, echoedValue(reason)).with({
        [element.prefix ? `xmlns:${element.prefix}` : 'xmlns']: element.namespace,
      })
    : tag('undef');
  return tag('extValue', tag('value', copy), tag('reason', reason.text));
}
