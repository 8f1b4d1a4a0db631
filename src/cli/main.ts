import { runProgram } from './program';

// A reader such as `head` may leave early.
process.stdout.on('error', () => undefined);

process.exitCode = await runProgram(process.argv.slice(2));
