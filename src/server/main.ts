import { createConnection } from 'vscode-languageserver/node';
import { serve } from './serve';

// The transport comes from the arguments: --node-ipc for the extension, --stdio for `epp lsp`.
await serve(createConnection());
