import { loadProgram } from './bundle';

// `Output` learns of its own failures, and a terminal that is gone can be told nothing.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

process.exitCode = await loadProgram(process.argv[2]).runProgram(process.argv.slice(2));
