import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { History } from '../../src/client/history';
import { lastingFolder, strayFiles } from '../../src/extension/storage';
import { entryOf } from '../support/history';

test('a history that was left in a second storage folder joins the first', () => {
  const root = mkdtempSync(join(inject('scratch'), 'storage-'));
  const [first, second, another] = ['-5e1', '-5e1-1', '-5e12'].map((id) => join(root, id, 'epp'));
  const open = (folder: string) => new History(join(folder, 'history.jsonl'), { onTrouble: expect.fail });
  for (const folder of [first, second, another]) open(folder).add(entryOf());

  expect(lastingFolder(second)).toBe(first);
  const strays = strayFiles(first, 'history.jsonl');
  expect(strays).toEqual([join(second, 'history.jsonl')]);
  open(first).absorb(strays[0]);
  expect([open(first).entries.size, existsSync(strays[0])]).toEqual([2, false]);
});
