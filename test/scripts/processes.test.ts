import { expect, test } from 'vitest';
import { windowsCommandLine } from '../../scripts/processes.mjs';

test('a closing backslash does not escape its quote on Windows', () => {
  expect(windowsCommandLine(['--path=C:\\my clone\\', 'C:\\b'])).toBe('"--path=C:\\my clone\\\\" "C:\\b"');
});
