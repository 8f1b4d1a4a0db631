import assert from 'node:assert/strict';
import { commands, extensions } from 'vscode';
import contract from '../compatibility/0.1.0/contract.json';

describe('the commands of 0.1.0', () => {
  it('are all registered', async () => {
    await extensions.getExtension('epp-workbench.epp-workbench')?.activate();
    const registered = await commands.getCommands();
    assert.deepEqual(
      contract.commandIds.filter((id) => !registered.includes(id)),
      [],
    );
  });
});
