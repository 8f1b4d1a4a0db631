import { createConnection } from 'vscode-languageserver/node';
import { holdOptimiser, tuneEngine } from '../language/checking/engine';
import { serve } from './serve';

tuneEngine();
holdOptimiser(true);
// The transport comes from the arguments: --node-ipc for the extension, --stdio for `epp lsp`.
await serve(createConnection());
