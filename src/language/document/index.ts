import { detectDialect, type DialectChoice } from '../../dialects/detect';
import type { Dialect } from '../../epp/dialect';
import { mappingOf } from '../../epp/envelope';
import { readDirectives, type Directive } from '../../xml/directives';
import type { XmlElement } from '../../xml/element';
import { splitFrames, type FileKind, type Frame } from '../../xml/frames';
import { parseXml, type XmlTree } from '../../xml/parse';
import type { VariableLookup } from '../../xml/variables';
import { Scope } from '../directives/scope';
import type { CheckSettings } from './check-settings';
import type { FrameMemo } from './frame-memo';
import { readPasted, type Pasted } from './pasted';
import { guessNamespaces } from './prefixes';

/** A frame in its file. Spans in `tree` and `directives` count from the frame's `start`. */
export interface EppFrame extends Frame {
  readonly directives: readonly Directive[];
  readonly tree: XmlTree;
  readonly pasted?: Pasted;
  readonly choice: DialectChoice;
  /** The name of the profile that it would go to. */
  readonly profile: string | undefined;
  /** What is in force before its directives, and after them. */
  readonly before: Scope;
  readonly scope: Scope;
  /** The values that are known so far. */
  readonly variables: VariableLookup;
  /** It is as it crosses the wire, where `{{` is plain text and directives mean nothing. */
  readonly isWire?: boolean;
}

const NO_SCOPE = new Scope({});

export function readFrames(text: string, kind: FileKind, settings: CheckSettings, memo?: FrameMemo): EppFrame[] {
  let scope = new Scope(settings);
  memo?.startVersion();
  const frames = splitFrames(text, kind).map((piece) => {
    const read = (): EppFrame => readFrame(piece, scope, settings);
    const frame = memo?.frameOf(piece.text, (known) => movedTo(known, piece, scope), read) ?? read();
    const captures = frame.directives.filter(({ name, inProlog }) => inProlog && name === 'capture');
    scope = captures.reduce((so, capture) => so.defining(capture, frame.start), frame.scope);
    return frame;
  });
  if (frames.length === 1) return frames;
  // By envelope namespace, the nearest earlier frame that names a dialect, or else the first that does.
  const clues = new Map(
    frames
      .filter(hasClue)
      .reverse()
      .map((frame) => [envelopeOf(frame), frame]),
  );
  return frames.map((frame) => {
    if (hasClue(frame)) clues.set(envelopeOf(frame), frame);
    return withNeighboursDialect(frame, clues.get(frame.tree.root?.namespace));
  });
}

/** The blank space and comments after a script's last frame, where the next one is about to be written. */
export function frameAfter(frames: readonly EppFrame[], text: string, settings: CheckSettings): EppFrame {
  const { end: start = 0, scope = new Scope(settings) } = frames.at(-1) ?? {};
  return readFrame({ start, end: text.length, text: text.slice(start) }, scope, settings);
}

export function readWireFrame(text: string, dialect?: Dialect): EppFrame {
  const tree = parseXml(text);
  const choice = detectDialect(tree.root, { option: dialect });
  guessNamespaces(tree, choice.dialect);
  return {
    text,
    start: 0,
    end: text.length,
    directives: [],
    tree,
    choice,
    profile: undefined,
    before: NO_SCOPE,
    scope: NO_SCOPE,
    variables: () => undefined,
    isWire: true,
  };
}

/** The frame with the values of a run, whose directives have already made `scope`. Its dialect stays as it was. */
export function rereadFrame(frame: EppFrame, scope: Scope, owner: string): EppFrame {
  const variables = scope.lookupFor(owner);
  const tree = parseXml(frame.text, variables);
  guessNamespaces(tree, frame.choice.dialect);
  return { ...frame, tree, before: scope, scope, variables };
}

function readFrame(frame: Frame, before: Scope, settings: CheckSettings, pasted?: Pasted): EppFrame {
  const directives = readDirectives(pasted?.legible ?? frame.text);
  const scope = scopeAfter(directives, before, frame.start);
  const variables = scope.lookupFor(String(frame.start));
  const tree = parseXml(frame.text, variables);
  const traces = !pasted && readPasted(frame.text, tree);
  if (traces) return readFrame(frame, before, settings, traces);
  const { dialect: directive, profile: name } = scope.inForce;
  const profile = settings.profiles?.find((candidate) => candidate.name === name);
  const choice = detectDialect(pasted?.root ?? tree.root, {
    option: settings.dialect,
    directive,
    configured: settings.configured,
    profile,
  });
  guessNamespaces(tree, choice.dialect);
  const { text, start, end } = frame;
  return { text, start, end, directives, tree, pasted, choice, profile: name, before, scope, variables };
}

function scopeAfter(directives: readonly Directive[], before: Scope, frameStart: number): Scope {
  return directives.reduce((so, directive) => (directive.inProlog ? so.after(directive, frameStart) : so), before);
}

function movedTo(frame: EppFrame, { start, end }: Frame, before: Scope): EppFrame {
  const scope = scopeAfter(frame.directives, before, start);
  return { ...frame, start, end, before, scope, variables: scope.lookupFor(String(start)) };
}

/** A domain name under none of our registries points to standard EPP. */
function hasClue({ choice, tree: { root } }: EppFrame): boolean {
  const isDomain = ({ namespace, unresolved }: XmlElement): boolean => !unresolved && mappingOf(namespace) === 'domain';
  return choice.source !== 'default' || (root?.descendants('name').some(isDomain) ?? false);
}

function envelopeOf({ choice }: EppFrame): string | undefined {
  return choice.dialect.namespaces.epp;
}

/** A poll, or a command on a contact, reads the same for several registries, so it goes where the frames around it go. */
function withNeighboursDialect(frame: EppFrame, neighbour: EppFrame | undefined): EppFrame {
  const { root } = frame.tree;
  if (!neighbour || neighbour.choice.source === 'default' || hasClue(frame) || !root) return frame;
  const { dialect } = neighbour.choice;
  const known = Object.values(dialect.namespaces);
  if (root.descendants().some(({ namespace }) => !known.includes(namespace))) return frame;
  return { ...frame, choice: { dialect, source: 'content', reason: 'the frames around it are' } };
}
