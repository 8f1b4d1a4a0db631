import { findDialect } from '../dialects';
import { detectDialect, type DialectChoice } from '../dialects/detect';
import type { Dialect } from '../dialects/dialect';
import { argumentOf, readDirectives, type Directive } from '../xml/directives';
import { splitFrames, type FileKind, type Frame } from '../xml/frames';
import { parseXml, type XmlTree } from '../xml/parse';
import { fillVariables, findVariables, type VariableLookup } from '../xml/variables';
import { guessNamespaces } from './prefixes';
import type { CheckSettings } from './settings';

/** A frame in its file. Spans in `tree` and `directives` count from the frame's `start`. */
export interface EppFrame extends Frame {
  readonly directives: readonly Directive[];
  readonly tree: XmlTree;
  readonly choice: DialectChoice;
  /** The name of the profile that it would go to. */
  readonly profile: string | undefined;
  /** The values that are known without running anything. */
  readonly variables: VariableLookup;
}

/** What the directives so far have put in force. A variable that maps to undefined gets its value at run time. */
interface InForce {
  dialect: Dialect | undefined;
  profile: string | undefined;
  variables: ReadonlyMap<string, string | undefined>;
}

export function readFrames(text: string, kind: FileKind, settings: CheckSettings): EppFrame[] {
  const inForce: InForce = { dialect: undefined, profile: settings.profile, variables: new Map() };
  const frames = splitFrames(text, kind).map((frame) => readFrame(frame, inForce, settings));
  return frames.map((frame, index) => withNeighboursDialect(frame, frames, index));
}

/** A frame as it crosses the wire, where `{{` is plain text and directives mean nothing. */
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
    variables: (name) => `{{${name}}}`,
  };
}

function readFrame(frame: Frame, inForce: InForce, settings: CheckSettings): EppFrame {
  const directives = readDirectives(frame.text);
  const active = directives.filter((directive) => directive.inProlog);
  for (const directive of active) apply(directive, inForce, settings);
  const variables = lookupIn(inForce, settings);
  const tree = parseXml(frame.text, variables);
  const profile = settings.profiles?.find(({ name }) => name === inForce.profile);
  const { dialect: option, configured } = settings;
  const choice = detectDialect(tree.root, { option, directive: inForce.dialect, configured, profile });
  guessNamespaces(tree, choice.dialect);
  for (const capture of active.filter(({ name }) => name === 'capture')) define(inForce, capture, undefined);
  return { ...frame, directives, tree, choice, profile: inForce.profile, variables };
}

function apply(directive: Directive, inForce: InForce, settings: CheckSettings): void {
  const valueOf = (name: string): string => argumentOf(directive, name)?.value ?? '';
  if (directive.name === 'dialect') inForce.dialect = findDialect(valueOf('name')) ?? inForce.dialect;
  if (directive.name === 'use') inForce.profile = valueOf('profile');
  if (directive.name === 'set') {
    const lookup = lookupIn(inForce, settings);
    const isKnown = findVariables(valueOf('value')).every(({ name }) => lookup(name) !== undefined);
    define(inForce, directive, isKnown ? fillVariables(valueOf('value'), lookup) : undefined);
  }
}

function define(inForce: InForce, directive: Directive, value: string | undefined): void {
  const name = argumentOf(directive, 'name')?.value;
  if (name) inForce.variables = new Map(inForce.variables).set(name, value);
}

function lookupIn({ variables, profile }: InForce, settings: CheckSettings): VariableLookup {
  const ofProfile = settings.profiles?.find(({ name }) => name === profile)?.variables;
  const own = (values: Readonly<Record<string, string>> | undefined, name: string): string | undefined =>
    values && Object.hasOwn(values, name) ? values[name] : undefined;
  return (name) => own(settings.variables, name) ?? (variables.has(name) ? variables.get(name) : own(ofProfile, name));
}

/** A hello, poll or logout reads the same for several registries, so it goes where the frames around it go. */
function withNeighboursDialect(frame: EppFrame, frames: readonly EppFrame[], index: number): EppFrame {
  const { root } = frame.tree;
  if (frames.length === 1 || frame.choice.source !== 'default' || !root) return frame;
  if (root.descendants().some(({ namespace }) => namespace !== root.namespace)) return frame;
  const hasClue = ({ choice }: EppFrame): boolean =>
    choice.source !== 'default' && choice.dialect.namespaces.epp === root.namespace;
  const neighbour = frames.findLast((other, at) => at < index && hasClue(other)) ?? frames.find(hasClue);
  if (!neighbour) return frame;
  return {
    ...frame,
    choice: { dialect: neighbour.choice.dialect, source: 'content', reason: 'the frames around it are' },
  };
}
