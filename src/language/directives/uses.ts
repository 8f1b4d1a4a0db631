import type { Directive } from '../../xml/directives';
import { findVariables, type VariableUse } from '../../xml/variables';
import { variablesInFrame } from '../../xml/wire';
import type { EppFrame } from '../document';
import type { Scope } from './scope';
import { isControl, takesVariables } from './vocabulary';

export interface ScopedUse extends VariableUse {
  readonly scope: Scope;
}

/** The scope that a directive's own variables are read in. One that looks at the answer sees the frame's. */
export function scopeOf(frame: EppFrame, directive: Directive): Scope {
  if (directive.name !== 'set' && !isControl(directive)) return frame.scope;
  return scopesIn(frame).get(directive) ?? frame.scope;
}

const scopesBefore = new WeakMap<EppFrame, Map<Directive, Scope>>();

/** Worked out once for a frame, however many directives ask. */
function scopesIn(frame: EppFrame): Map<Directive, Scope> {
  const known = scopesBefore.get(frame);
  if (known) return known;
  const scopes = new Map<Directive, Scope>();
  let scope = frame.before;
  for (const directive of frame.directives) {
    scopes.set(directive, scope);
    scope = scope.after(directive, frame.start);
  }
  scopesBefore.set(frame, scopes);
  return scopes;
}

/** Every `{{name}}` of a frame and its directives. Spans count from the start of the frame. */
export function variableUses(frame: EppFrame): ScopedUse[] {
  if (frame.isWire || !frame.text.includes('{{')) return [];
  const inDirectives = frame.directives.flatMap((directive) => {
    const uses = directive.arguments
      .filter(({ name }) => takesVariables(directive, name))
      .flatMap(({ valueSpan: { start, end } }) => findVariables(frame.text.slice(start, end), start));
    const scope = uses.length > 0 ? scopeOf(frame, directive) : frame.scope;
    return uses.map((use) => ({ ...use, scope }));
  });
  return [...inDirectives, ...variablesInFrame(frame.text).map((use) => ({ ...use, scope: frame.scope }))];
}
