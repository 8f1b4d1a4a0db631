import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { DIALECTS } from '../dialects';
import type { ExitStatus } from './exit';
import type { Output } from './output';

const EXAMPLES: Readonly<Record<string, string>> = {
  epp: 'epp check create.xml',
  check: 'epp check --dialect fred frames/*.xml',
  practice: 'epp practice --dialect fred --dir practice',
  proxy: 'epp proxy --profile ote --dir recording --log traffic.log',
  send: 'epp send renew.xml --profile ote --rows domains.csv --dry-run',
  change: 'epp change current.xml wanted.xml',
  doctor: 'epp doctor --profile ote',
  explain: 'epp explain --failures logs/epp.log*',
  control: 'epp control advance 31 --config practice/epp.config.json',
  format: 'epp format --check frames',
  lsp: 'epp lsp --stdio',
};

/** Each command is imported when it runs, so none pays for another's start-up. */
export function programOf(output: Output, finish: (status: ExitStatus) => void): Command {
  const program = new Command('epp')
    .description('Check and send EPP XML for NASK, FRED, Ficora and standard registries.')
    .version(version)
    .option('--config <file>', 'use this epp.config.json instead of the nearest one')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();

  program
    .command('check')
    .description('report what a registry would refuse')
    .argument('<paths...>', 'files, folders, or - for standard input')
    .addOption(dialectOption('check as this dialect instead of detecting it'))
    .option('--profile <name>', 'check for this profile instead of the default one')
    .addOption(variableOption())
    .addOption(formatOption('text', 'json'))
    .action(async (paths: string[], _options, command: Command) =>
      finish(await (await import('./check')).check(paths, command.optsWithGlobals(), output)),
    );

  withServingOptions(
    program
      .command('practice')
      .description('run a practice registry on this machine until stopped; `epp control` steers it')
      .addOption(dialectOption('the registry to imitate').makeOptionMandatory()),
  ).action(async (_options, command: Command) =>
    finish(await (await import('./practice')).practice(command.opts(), output)),
  );

  withServingOptions(
    program
      .command('proxy')
      .description('carry your own client’s frames to a profile’s registry, and explain each, until stopped')
      .requiredOption('--profile <name>', 'the registry to carry them to'),
  )
    .option('--yes', 'carry changes to production too')
    .action(async (_options, command: Command) =>
      finish(await (await import('./proxy')).proxy(command.optsWithGlobals(), output)),
    );

  program
    .command('send')
    .description('send every frame in order, in one session, and stop at the first failure')
    .argument('<paths...>', 'files, folders, or - for standard input')
    .option('--profile <name>', 'the profile to send to, instead of the default one')
    .addOption(dialectOption('read the frames as this dialect instead of detecting it'))
    .addOption(variableOption())
    .option('--yes', 'permit changes in production')
    .addOption(repeatedOption('--yes-for <profile>', 'permit changes in this production profile only'))
    .option('--dry-run', 'show the final frames, where they would go and what they would do, and send nothing')
    .option('--journal <file>', 'note each change in this new file, before and after it is sent')
    .option('--resume', 'go on with the run of --journal, and repeat none of its changes')
    .option('--rows <file>', 'run the files once for each row of this CSV file, whose columns are variables')
    .option('--keep-going', 'go on after a row that is refused, but never after an unknown outcome')
    .option('--encoding <name>', 'the encoding of the rows if it is not Unicode, such as windows-1250')
    .addOption(
      new Option('--dates <order>', 'how to read a date such as 01/02/2027 in the rows').choices(['dmy', 'mdy']),
    )
    .option('--quiet', 'print one line a frame')
    .option('--force', 'send despite errors')
    .option('--reveal', 'show secrets')
    .addOption(formatOption('text', 'json', 'junit', 'csv'))
    .action(async (files: string[], _options, command: Command) =>
      finish(await (await import('./send')).send(files, command.optsWithGlobals(), output)),
    );

  program
    .command('change')
    .description('print the script that turns an object into what is wanted, and send nothing')
    .argument('<current>', 'an info answer, or what `epp send` printed of one')
    .argument('[wanted]', 'an edited copy of it. An object saved from the editor holds both')
    .option('--undo', 'print the way back instead')
    .option('--profile <name>', 'the profile that the script goes to')
    .addOption(dialectOption('read the answers as this dialect instead of detecting it'))
    .action(async (current: string, wanted: string | undefined, _options, command: Command) =>
      finish(await (await import('./change')).change(current, wanted, command.optsWithGlobals(), output)),
    );

  program
    .command('doctor')
    .description('find the step at which a connection fails')
    .option('--profile <name>', 'the profile to try, instead of the default one')
    .addOption(dialectOption('the practice registry to try, or a dialect to try in place of the profile’s'))
    .addOption(formatOption('text', 'json'))
    .action(async (_options, command: Command) =>
      finish(await (await import('./doctor')).doctor(command.optsWithGlobals(), output)),
    );

  program
    .command('explain')
    .description('say in plain words what a saved frame or a client’s log holds')
    .argument('<files...>', 'files of any size, also gzipped, or - for standard input')
    .option('--failures', 'only what was refused or got no answer')
    .option('--match <text>', 'only the exchanges that hold this text')
    .option('--summary', 'count commands, results and findings, and list the slowest answers')
    .addOption(dialectOption('read the frames as this dialect instead of detecting it'))
    .option('--reveal', 'show secrets')
    .addOption(formatOption('text', 'json'))
    .action(async (files: string[], _options, command: Command) =>
      finish(await (await import('./explain')).explainFiles(files, command.optsWithGlobals(), output)),
    );

  program
    .command('control')
    .description('advance, reset, confirm, act, mail or fault, on a running `epp practice`')
    .argument('[words...]', 'the control and its values, such as: advance 31. Without any, lists them')
    .option('--profile <name>', 'a profile that `epp practice` wrote, instead of the default one')
    .action(async (words: string[], _options, command: Command) =>
      finish(await (await import('./control')).control(words, command.optsWithGlobals(), output)),
    );

  program
    .command('format')
    .description('indent frames in place, without changing any value')
    .argument('<paths...>', 'files, folders, or - to filter standard input')
    .option('--check', 'change nothing, and end with 1 if a file is not formatted')
    .action(async (paths: string[], options) =>
      finish(await (await import('./format')).format(paths, options, output)),
    );

  program
    .command('lsp')
    .description('run the language server for another editor')
    .option('--stdio', 'speak on standard input and output, which is the default')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(async () => (await import('./lsp')).lsp());

  for (const command of [program, ...program.commands])
    command.addHelpText('after', `\nExample:\n  ${EXAMPLES[command.name()] ?? ''}`);
  return program;
}

function withServingOptions(command: Command): Command {
  return command
    .requiredOption('--dir <folder>', 'where to write the certificates and an epp.config.json')
    .option('--port <number>', 'listen on this port instead of any free one')
    .option('--log <file>', 'add the traffic, masked, to this file; - is standard output');
}

function dialectOption(description: string): Option {
  return new Option('--dialect <id>', description).choices(DIALECTS.map(({ id }) => id));
}

function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default('text');
}

function variableOption(): Option {
  return repeatedOption('--var <name=value>', 'give a variable its value');
}

function repeatedOption(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser((one: string, all: string[] | undefined) => [
    ...(all ?? []),
    one,
  ]);
}
