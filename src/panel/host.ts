import type { Filter, ToHost } from './protocol';

/** VS Code stores this on disk, so it holds nothing of a frame. */
export interface Remembered {
  readonly selected?: string;
  readonly onlyFailures?: Filter['onlyFailures'];
}

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): Remembered | undefined;
  setState(state: Remembered): void;
};

const api = acquireVsCodeApi();

export function post(message: ToHost): void {
  api.postMessage(message);
}

export function remembered(): Remembered {
  return api.getState() ?? {};
}

export function remember(change: Remembered): void {
  api.setState({ ...remembered(), ...change });
}
