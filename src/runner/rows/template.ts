import { isBuiltInName } from '../../language/directives/built-ins';
import { variableUses, type ScopedUse } from '../../language/directives/uses';
import { valuesOf } from '../../language/directives/vocabulary';
import { readFrames, type EppFrame } from '../../language/document';
import { elementAt } from '../../language/document/cursor';
import { secretSpans } from '../../secrets/masking';
import { isSecretName } from '../../secrets/secret-names';
import type { Span } from '../../text/finding';
import { findVariables } from '../../xml/variables';
import { definedBy } from '../open-variables';
import type { SendSource } from '../plan';

/** What the files that are run for each row ask of a row. */
export class Template {
  /** Every variable that a column could give. */
  readonly names = new Set<string>();
  /** Those that have no value without one. */
  readonly lacking = new Set<string>();
  readonly captures = new Set<string>();
  readonly dates = new Set<string>();
  /** Those that go into an update, where an empty value may clear something. */
  readonly inUpdates = new Set<string>();
  readonly frames: ReadonlyMap<string, readonly EppFrame[]>;
  private readonly inSecrets = new Set<string>();
  private readonly inTheOpen = new Set<string>();

  constructor(readonly sources: readonly SendSource[]) {
    this.frames = new Map(sources.map(({ file, text, kind, settings }) => [file, readFrames(text, kind, settings)]));
    for (const frame of [...this.frames.values()].flat()) this.read(frame);
  }

  isSecret(name: string): boolean {
    return isSecretName(name) || (this.inSecrets.has(name) && !this.inTheOpen.has(name));
  }

  /** The variables behind a place in a file: those written there, or else in the element that it belongs to. */
  namesAt(file: string, { start, end }: Span): string[] {
    const frame = this.frames.get(file)?.find((one) => one.start <= start && start < one.end);
    if (!frame) return [];
    const within = (span: Span): ScopedUse[] =>
      variableUses(frame).filter((use) => use.start < span.end && span.start < use.end);
    const direct = within({ start: start - frame.start, end: end - frame.start });
    const element = elementAt(frame.tree.root, start - frame.start);
    return (direct[0] || !element ? direct : within(element)).flatMap((use) => behind(use));
  }

  private read(frame: EppFrame): void {
    const secrets = secretSpans(frame.text);
    for (const directive of frame.directives) {
      const name = directive.name === 'set' ? undefined : definedBy(directive);
      if (name) this.captures.add(name);
    }
    for (const use of variableUses(frame).filter(({ name }) => !isBuiltInName(name))) {
      this.names.add(use.name);
      if (!use.scope.isDefined(use.name)) this.lacking.add(use.name);
      const element = elementAt(frame.tree.root, use.start);
      if (!element) continue;
      for (const name of behind(use)) {
        (secrets.some(({ start, end }) => start <= use.start && use.start < end) ? this.inSecrets : this.inTheOpen).add(
          name,
        );
        if (/date$/i.test(element.local) || element.attributeValue('type') === 'birthday') this.dates.add(name);
        if (frame.tree.root?.child('command', 'update')) this.inUpdates.add(name);
      }
    }
  }
}

/** A variable, and those that a `set` has made it from. */
function behind({ name, scope }: ScopedUse): string[] {
  const names = new Set([name]);
  for (const one of names) {
    const directive = scope.inForce.definitions.get(one)?.directive;
    for (const use of findVariables((directive?.name === 'set' && valuesOf(directive).value) || ''))
      names.add(use.name);
  }
  return [...names];
}
