import type { Destination } from '../config/destination';
import type { DialectChoice } from '../dialects/detect';

/** What the extension and the server say to each other beyond the Language Server Protocol. */

/** A notification that carries `EditorChoices`. */
export const CHOICES_CHANGED = 'epp/choicesChanged';

/** A request with a document's `uri`, answered with a `FrameSummary` for each frame. */
export const LIST_FRAMES = 'epp/listFrames';

export interface FrameSummary {
  /** Offsets in the document. */
  readonly start: number;
  readonly end: number;
  readonly rootStart: number;
  readonly isCommand: boolean;
  /** As the configuration names it, before any login of the user's own. */
  readonly destination: Destination;
  readonly dialect: string;
  readonly source: DialectChoice['source'];
  readonly reason: string;
}

/** The extension's command that opens a text as a new script, for a fix that makes several frames of one. */
export const OPEN_AS_SCRIPT = 'epp.openAsScript';

/** Among the extension's `initializationOptions`. It registers the formatter itself, and has the commands named here. */
export const IS_WORKBENCH = 'isWorkbench';

/** Documents of this scheme show frames that are masked and final, so they are neither checked nor sent. */
export const PREVIEW_SCHEME = 'epp-preview';

/** The extension's command that shows what a diagnostic's code means. */
export const SHOW_RULE = 'epp.showRule';

export const SCRIPT_LANGUAGE = 'epp-xml';
/** For an `.xml` file whose root is `epp`. It holds one frame. */
export const FRAME_LANGUAGE = 'epp-frame';
