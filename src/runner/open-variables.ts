import { isRandom } from '../language/directives/built-ins';
import { definingArgument, valuesOf } from '../language/directives/vocabulary';
import type { EppFrame } from '../language/document';
import type { Directive } from '../xml/directives';
import { findVariables } from '../xml/variables';
import { toWire, variablesInFrame } from '../xml/wire';

/** The variables of a frame whose values a plan cannot vouch for. */
export interface OpenVariables {
  /** A loop may give them other values than its first round does. */
  readonly inThisRun: ReadonlySet<string>;
  /** Another run of the same file may give them other values: they are captured, random, or today's date. */
  readonly betweenRuns: ReadonlySet<string>;
}

const NONE: OpenVariables = { inThisRun: new Set(), betweenRuns: new Set() };

/** The frame's text for the wire, with these variables left as `{{name}}`. */
export function wireLeavingOpen({ text, variables }: EppFrame, names: ReadonlySet<string>): string {
  return toWire(text, (name) => (names.has(name) ? undefined : variables(name)));
}

/** Follows a file's frames in order, and knows which variables stem from an answer, from chance or from a loop. */
export class VariableOrigins {
  private readonly looping = new Set<string>();
  private readonly unrepeatable = new Set<string>();

  /** `given` are those of `--var`, which no directive changes. */
  constructor(private readonly given: Readonly<Record<string, string>> = {}) {}

  /** `round` is the loop's frames, the same for each of them, if this frame is in one that can go round again. */
  next(frame: EppFrame, round: readonly EppFrame[] = []): OpenVariables {
    const isLater = round.length > 0 && frame !== round[0];
    for (const directive of frame.directives) if (directive.name !== 'capture') this.define(directive, isLater);
    if (frame === round[0]) {
      // What the first frame sets is set once.
      const redefining = round.flatMap(({ directives }) =>
        directives.filter(({ name }) => name !== 'set' || directives !== frame.directives),
      );
      for (const name of redefining.flatMap((directive) => definedBy(directive) ?? [])) this.looping.add(name);
    }
    const used = variablesInFrame(frame.text).map(({ name }) => name);
    const open = {
      inThisRun: new Set(used.filter((name) => this.loops(name, round.length > 0))),
      betweenRuns: new Set(used.filter((name) => this.differs(name))),
    };
    for (const directive of frame.directives) if (directive.name === 'capture') this.define(directive, isLater);
    return used.length === 0 ? NONE : open;
  }

  private define(directive: Directive, isRepeated: boolean): void {
    const name = definedBy(directive);
    if (name === undefined) return;
    const sources = findVariables(valuesOf(directive).value ?? '').map((use) => use.name);
    const isAnswer = directive.name !== 'set';
    // A captured value has none in a plan anyway, unless an earlier send of its frame left one, which then holds.
    mark(
      this.looping,
      name,
      (isAnswer && this.looping.has(name)) || sources.some((source) => this.loops(source, isRepeated)),
    );
    mark(this.unrepeatable, name, isAnswer || sources.some((source) => this.differs(source)));
  }

  private loops(name: string, isRepeated: boolean): boolean {
    if (isRandom(name)) return isRepeated;
    return this.looping.has(name) && !Object.hasOwn(this.given, name);
  }

  private differs(name: string): boolean {
    return isRandom(name) || name.startsWith('$today') || this.unrepeatable.has(name);
  }
}

export function definedBy(directive: Directive): string | undefined {
  return valuesOf(directive)[definingArgument(directive) ?? ''];
}

function mark(names: Set<string>, name: string, isMember: boolean): void {
  if (isMember) names.add(name);
  else names.delete(name);
}
