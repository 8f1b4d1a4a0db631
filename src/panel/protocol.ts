import type { Exchange } from '../client/exchange';
import type { Explanation, Field, TableSection } from '../epp/explanation';
import type { LogSummary } from '../explain/log/summary';
import type { Severity, Span } from '../text/finding';

export type Side = 'request' | 'response';

/** A line of the timeline. It holds no frame. */
export interface Row {
  readonly id: string;
  readonly origin: Exchange['origin'];
  readonly label: string;
  readonly status: 'ok' | 'failed' | 'unanswered' | 'pending';
  readonly code?: number;
  readonly meaning: string;
  /** A refusal that the script expected. */
  readonly isExpected?: boolean;
  /** The profile, or in a log the registry. */
  readonly where: string;
  readonly isProduction: boolean;
  /** Milliseconds since 1970, or what a log has in their place. */
  readonly time: number | string;
  readonly ms?: number;
  readonly bytesSent: number;
  readonly bytesReceived: number;
}

export interface FrameFinding {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly line: number;
  readonly span: Span;
}

export interface FrameView {
  /** Indented if it came on one line. */
  readonly xml: string;
  /** `xml` is only the beginning. */
  readonly isCut: boolean;
  readonly findings: readonly FrameFinding[];
}

/** An exchange, opened. It is masked unless `secrets` is `shown`. */
export interface Detail {
  readonly row: Row;
  /** "REG-A at tls://epp.example:700" */
  readonly account?: string;
  /** `gone`: there were some, but only their masks were stored. */
  readonly secrets: 'none' | 'hidden' | 'shown' | 'gone';
  readonly canSendAgain: boolean;
  readonly request?: FrameView;
  readonly response?: FrameView;
  readonly explanation?: Explanation;
  readonly failure?: string;
  /** What its directives made of the answer. */
  readonly checks: readonly { readonly ok: boolean; readonly text: string }[];
  readonly warnings: readonly string[];
  readonly connection: readonly Field[];
}

/** Its examples are the ids of rows. */
export type Summary = LogSummary<string> & { readonly note?: string };

export interface Filter {
  readonly text: string;
  readonly onlyFailures: boolean;
}

export type XPathResult = { readonly values: readonly string[]; readonly hint?: string } | { readonly error: string };

/** Which exchange, and whether the user has revealed its secrets. */
export interface Subject {
  readonly id: string;
  readonly reveal: boolean;
}

export type Action =
  | { readonly type: 'copy' | 'edit'; readonly side: Side }
  | { readonly type: 'compare' | 'sendAgain' }
  | { readonly type: 'nextStep'; readonly index: number }
  | { readonly type: 'exportCsv'; readonly section: number; readonly order: readonly number[] };

/** Sizes in pixels, once the user has dragged a divider. It is the same for every panel. */
export interface Layout {
  readonly timelineHeight?: number;
  readonly timelineWidth?: number;
  readonly requestHeight?: number;
  readonly isRequestOpen?: boolean;
}

export type ToHost =
  | { readonly type: 'layout'; readonly layout: Layout }
  | { readonly type: 'ready' | 'clear' }
  | { readonly type: 'exportTable'; readonly order: readonly number[] }
  | { readonly type: 'filter' | 'exportTranscript'; readonly filter: Filter }
  | { readonly type: 'saveAsScript'; readonly filter: Filter; readonly selected?: string }
  | (Subject & (Action | { readonly type: 'detail' } | { readonly type: 'xpath'; readonly expression: string }));

export type ToPanel =
  | { readonly type: 'layout'; readonly layout: Layout }
  | {
      readonly type: 'rows';
      readonly rows: readonly Row[];
      readonly isLog: boolean;
      readonly summary?: Summary;
      readonly select?: string;
    }
  /** A row replaces the one of its id. Of all rows, only the last `total` remain. */
  | { readonly type: 'add'; readonly rows: readonly Row[]; readonly total: number }
  | { readonly type: 'select'; readonly id: string }
  /** The results of a run for each row. */
  | { readonly type: 'table'; readonly table: TableSection; readonly isNew: boolean }
  | { readonly type: 'matches'; readonly filter: Filter; readonly ids: readonly string[] }
  | { readonly type: 'detail'; readonly detail: Detail }
  | { readonly type: 'xpath'; readonly id: string; readonly expression: string; readonly result: XPathResult };
