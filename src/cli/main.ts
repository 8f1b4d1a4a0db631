import { runProgram } from './program';

// `Output` learns of its own failures, and a terminal that is gone can be told nothing.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

process.exitCode = await runProgram(process.argv.slice(2));
