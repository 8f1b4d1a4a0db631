import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { window, type Memento } from 'vscode';
import { asNotice } from '../foreign-text';

/** A stored format, in VS Code's global state. */
export interface EarlierRun {
  /** The addresses of the two documents. */
  readonly script: string;
  readonly rows: string;
  readonly journal: string;
  readonly isProduction: boolean;
  readonly isComplete: boolean;
}

const KEY = 'rowRuns';
const MOST_KEPT = 50;

/** Which journal belongs to which script and list, so that a run can be resumed after a failure or a crash. */
export class EarlierRuns {
  constructor(private readonly state: Memento) {}

  /** The journal to go on with; undefined to start afresh; false if the user cancels. */
  async offer(script: string, rows: string): Promise<string | undefined | false> {
    // A corrected list may have been saved under another name, and an untitled script may have been saved.
    const earlier = this.all.find((run) =>
      run.isComplete
        ? run.isProduction && run.script === script && run.rows === rows
        : run.script === script || run.rows === rows,
    );
    if (!earlier || !existsSync(earlier.journal)) return undefined;
    const what = `${decodeURIComponent(basename(earlier.script))} for ${decodeURIComponent(basename(earlier.rows))}`;
    const message = earlier.isComplete ? `${what} has been run before.` : `An earlier run of ${what} did not finish.`;
    const detail =
      'Resume leaves out the rows that are done, and those whose outcome is unknown. Start Over sends every row.';
    const chosen = await window.showWarningMessage(asNotice(message), { modal: true, detail }, 'Resume', 'Start Over');
    return chosen === 'Resume' ? earlier.journal : chosen ? undefined : false;
  }

  async note(run: EarlierRun): Promise<void> {
    const others = this.all.filter(
      ({ script, rows, journal }) => journal !== run.journal && (script !== run.script || rows !== run.rows),
    );
    await this.state.update(KEY, [run, ...others].slice(0, MOST_KEPT));
  }

  private get all(): EarlierRun[] {
    return this.state.get(KEY, []);
  }
}
