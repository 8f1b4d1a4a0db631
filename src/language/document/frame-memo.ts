import type { Finding } from '../../text/finding';
import type { XmlTree } from '../../xml/parse';
import { variableUses } from '../directives/uses';
import type { EppFrame } from './index';

interface Remembered {
  readonly frame: EppFrame;
  readonly circumstances: string;
}

/** Spares an edit to a script from reading and checking the frames that it left alone. Good for one set of settings. */
export class FrameMemo {
  private earlier = new Map<string, Remembered>();
  private present = new Map<string, Remembered>();
  private readonly findings = new WeakMap<XmlTree, { stamp: readonly unknown[]; found: Finding[] }>();

  /** Forgets the frames that the last version of the text did not have. */
  startVersion(): void {
    this.earlier = this.present;
    this.present = new Map();
  }

  /** `moved` puts a remembered frame in its new place and scope; `read` reads the text afresh. */
  frameOf(text: string, moved: (frame: EppFrame) => EppFrame, read: () => EppFrame): EppFrame {
    const known = this.earlier.get(text);
    const candidate = known && moved(known.frame);
    const isSame = candidate !== undefined && circumstancesOf(candidate) === known?.circumstances;
    const frame = isSame ? candidate : read();
    this.present.set(text, { frame, circumstances: isSame ? known.circumstances : circumstancesOf(frame) });
    return frame;
  }

  /** `stamp` is whatever else the findings depend on. */
  findingsOf({ tree }: EppFrame, stamp: readonly unknown[], check: () => Finding[]): Finding[] {
    const known = this.findings.get(tree);
    if (known?.stamp.every((part, index) => part === stamp[index])) return known.found;
    const found = check();
    this.findings.set(tree, { stamp, found });
    return found;
  }
}

/** All that earlier frames can change about this one. The advice on an undefined variable draws on the defined ones. */
function circumstancesOf(frame: EppFrame): string {
  const { dialect, profile, isProfileWritten, aheadMs } = frame.scope.inForce;
  const values = variableUses(frame).map(({ name, scope }) =>
    name.startsWith('$') || scope.isDefined(name)
      ? (scope.lookupFor('')(name) ?? null)
      : scope.inForce.definitions.keys().slice(-100),
  );
  return JSON.stringify([dialect?.id, profile, isProfileWritten, aheadMs, values]);
}
