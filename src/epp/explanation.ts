/** A frame in plain words, as data: the panel, `epp explain` and its JSON all show this. Every string is plain text. */
export interface Explanation {
  readonly kind: 'response' | 'greeting' | 'command' | 'unreadable';
  /** One line: "example.cz is available; taken.cz is not". */
  readonly summary: string;
  readonly ok: boolean;
  readonly code?: number;
  /** Of the code, in our words. */
  readonly meaning?: string;
  /** What to try, after an error. */
  readonly advice?: string;
  readonly warnings: readonly string[];
  /** Between them they hold every value of the frame. */
  readonly sections: readonly Section[];
  readonly nextSteps: readonly NextStep[];
}

export type Section = FieldsSection | TableSection | DiffSection;

interface Titled {
  readonly title: string;
  /** Such as "Rows 1 to 50 of 120". */
  readonly note?: string;
}

export interface FieldsSection extends Titled {
  readonly kind: 'fields';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly label: string;
  /** As the registry wrote it. */
  readonly value: string;
  /** What the value means: a status explained, punycode decoded, "not set" for a date in year 1. */
  readonly note?: string;
}

export interface TableSection extends Titled {
  readonly kind: 'table';
  readonly columns: readonly string[];
  /** As the registry wrote them. An explanation has a column of its own. */
  readonly rows: readonly (readonly string[])[];
}

export interface DiffSection extends Titled {
  readonly kind: 'diff';
  /** Changed and unchanged alike. A value that was added has no `before`, and one that was removed no `after`. */
  readonly lines: readonly { readonly label: string; readonly before?: string; readonly after?: string }[];
}

/** A frame to review and send. It is never sent by itself. */
export interface NextStep {
  readonly title: string;
  readonly frame: string;
}

/** A summary for where the command's label stands already. */
export function withoutLabel(summary: string, label: string): string {
  const rest = summary.slice(label.length + 2);
  return summary.startsWith(`${label}: `) ? rest.charAt(0).toUpperCase() + rest.slice(1) : summary;
}
