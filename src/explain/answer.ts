import type { Dialect } from '../epp/dialect';
import { commandLabel, effectOf } from '../epp/effects';
import { readCommand, type Command } from '../epp/envelope';
import type { Explanation, Section } from '../epp/explanation';
import { adviceOn } from '../epp/replies/advice';
import { readGreeting } from '../epp/replies/greeting';
import { Layout, MOST_ELEMENTS_SHOWN } from '../epp/replies/layout';
import { Notes } from '../epp/replies/notes';
import type { Account } from '../epp/replies/reader';
import { readResponse } from '../epp/replies/response';
import { oneLine } from '../epp/replies/words';
import { resultIn, type Result } from '../epp/results';
import type { Checker } from '../language/checking/checker';
import { readWireFrame, type EppFrame } from '../language/document';
import { countOf } from '../text/phrases';
import type { XmlElement } from '../xml/element';
import { isRefused, type XmlTree } from '../xml/parse';
import { nextStepsOf } from './next-steps';

const LONGEST_RAW_TEXT = 200_000;

export interface ExplainContext {
  readonly checker: Checker;
  /** Without it, the dialect is told from the frame, or else from the request. */
  readonly dialect?: Dialect;
  /** The frame that this one answers. */
  readonly request?: string;
  /** The same frame, if it has been read already and holds nothing that masking would hide. */
  readonly requestFrame?: EppFrame;
  /** Only the summary and the advice are wanted: no sections, and no next steps. */
  readonly isBrief?: boolean;
}

/** A frame in plain words. It shows the text that it is given, so mask secrets first. */
export function explain(text: string, context: ExplainContext): Explanation {
  const frame = readWireFrame(text, context.dialect);
  const request =
    context.requestFrame ??
    (context.request === undefined ? undefined : readWireFrame(context.request, context.dialect));
  const choice = request && frame.choice.source === 'default' ? request.choice : frame.choice;
  const { dialect } = choice;
  const { root } = frame.tree;
  const layout = new Layout(
    new Notes(dialect, () => context.checker.schemasFor({ tree: frame.tree, choice }, {})),
    context.isBrief,
  );
  const result = resultIn(frame.tree, text, dialect, context.request);
  const command = root && result.kind === 'unreadable' ? readCommand(root) : undefined;
  const account = command
    ? readRequest(command, frame.tree, dialect, layout)
    : readReply(root, result, request, dialect, layout);
  const rest = root ? layout.sections(root, 'Other content') : [];
  const isRaw = result.damage !== undefined || !root;
  return {
    ...(command ? { kind: 'command', ok: result.damage === undefined } : verdictOf(result, root, request, dialect)),
    summary: oneLine(account.summary ?? result.meaning),
    warnings: warningsOf(frame, result, layout),
    sections: [...(account.sections ?? []), ...rest, ...(isRaw ? [rawSection(text)] : [])],
    nextSteps: context.isBrief ? [] : nextStepsOf(account.steps ?? [], choice, context.checker),
  };
}

function readRequest({ verb, extensions }: Command, tree: XmlTree, dialect: Dialect, layout: Layout): Account {
  const { label, isChange } = effectOf(tree, dialect);
  const payloads = verb.children.filter(({ namespace }) => namespace !== verb.namespace);
  return {
    summary: isChange ? `${label} (makes a change)` : label,
    sections: [
      ...payloads.flatMap((payload) => layout.sections(payload, 'Command')),
      ...layout.sections(verb, payloads[0] ? 'Options' : 'Command'),
      ...extensions.flatMap((extension) => layout.sections(extension, `Extension ${extension.name}`)),
      ...layout.fields('Transaction', verb.parent?.all('clTRID') ?? []),
    ],
  };
}

function readReply(
  root: XmlElement | undefined,
  result: Result,
  asked: EppFrame | undefined,
  dialect: Dialect,
  layout: Layout,
): Account {
  const greeting = root?.child('greeting');
  if (greeting) return readGreeting(greeting, layout);
  const response = root?.child('response');
  if (!response || result.kind === 'unreadable') return {};
  const request = commandIn(asked);
  const isPolled = !request || (request.verb.local === 'poll' && request.verb.attributeValue('op') === 'req');
  const isMessage = result.code === 1301 || (isPolled && Boolean(response.child('msgQ', 'qDate')?.value));
  const label = request && commandLabel(request, dialect);
  return readResponse({ dialect, response, request, isMessage, layout }, result, label);
}

function verdictOf(
  { kind, ok, code, meaning }: Result,
  root: XmlElement | undefined,
  request: EppFrame | undefined,
  dialect: Dialect,
): Pick<Explanation, 'kind' | 'ok' | 'code' | 'meaning' | 'advice'> {
  if (kind === 'greeting') return { kind, ok };
  if (code === undefined) {
    return { kind, ok, advice: 'Check that this is a whole EPP frame, and that the address is that of an EPP server.' };
  }
  if (ok) return { kind, ok, code, meaning };
  const result = root?.all('response', 'result').find((each) => Number(each.attributeValue('code')) === code);
  return { kind, ok, code, meaning, advice: adviceOn({ code, result, request: commandIn(request) }, dialect) };
}

function commandIn(frame: EppFrame | undefined): Command | undefined {
  return frame?.tree.root && readCommand(frame.tree.root);
}

function warningsOf({ text, tree }: EppFrame, { damage }: Result, { isCut }: Layout): string[] {
  const verdict = isRefused(tree)
    ? 'This was not read as XML'
    : 'This is not well-formed XML, so the fields may be incomplete';
  return [
    ...(damage ? [`${verdict}; see the raw text. ${damage}`] : []),
    ...(isCut ? [`Only the first ${countOf(MOST_ELEMENTS_SHOWN, 'element')} are shown. The XML has the rest.`] : []),
    ...(text.startsWith('\uFEFF') ? ['The frame starts with a byte-order mark, which some XML parsers refuse.'] : []),
  ];
}

function rawSection(text: string): Section {
  const note = text.length > LONGEST_RAW_TEXT ? `The first ${countOf(LONGEST_RAW_TEXT, 'character')}.` : undefined;
  return {
    kind: 'fields',
    title: 'Raw text',
    note,
    fields: [{ label: 'Text', value: text.slice(0, LONGEST_RAW_TEXT) }],
  };
}
