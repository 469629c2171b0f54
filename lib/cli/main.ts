#!/usr/bin/env node
// The command line. Exit codes: 0 for success, 1 for a failure, 2 for wrong usage.
import { Command, CommanderError } from 'commander';
import { endQuietlyOnClosedPipes, printable, warn } from './terminal';

/** Each command's file is required only when it runs, so that help and `generate` work without the addon. */
const COMMANDS: ((program: Command) => Command)[] = [
  (program) =>
    program
      .command('init')
      .description("set a project up: generate frameworks' modules, to import as #frameworks/<name>")
      .argument('[frameworks...]', 'such as AppKit; by default those that the project has, or else Foundation')
      .option('--clang <path>', 'the clang to run')
      .action(lazily(() => require('./init'))),
  (program) =>
    program
      .command('find')
      .description('print the framework and the header that declare a class, a function or a constant')
      .argument('<name>', 'such as CGEventTapCreate')
      .option('--clang <path>', 'the clang to run')
      .action(lazily(() => require('./find'))),
  (program) =>
    program
      .command('generate')
      .description('write a module with types for a framework, a header or classes of the runtime')
      .argument('[framework-or-header]', 'such as Foundation, ./My.framework or ./Thing.h')
      .argument('[clang-arguments...]', 'after --, such as -I include')
      .requiredOption('--out <dir>', 'the folder to put modules in')
      .option('--runtime <classes...>', 'type these classes from the runtime, without headers')
      .option('--name <name>', "the module's name")
      .option('--load <framework>', 'a framework or library for the module to load (repeatable)', collect)
      .option('--clang <path>', 'the clang to run')
      .action(lazily(() => require('./generate'))),
  (program) =>
    exploring(program, 'classes')
      .description('list the loaded classes')
      .argument('[glob]', "such as 'NS*Array'")
      .option('--tree', 'show each class under its superclass')
      .option('--json', 'print JSON')
      .action(lazily(() => require('./classes'))),
  (program) =>
    exploring(program, 'methods')
      .description("list a class's methods")
      .argument('<class>')
      .argument('[glob]', "such as 'init*'")
      .option('--inherited', "include the ancestors' methods")
      .option('--json', 'print JSON')
      .action(lazily(() => require('./methods'))),
  (program) =>
    exploring(program, 'header')
      .description('print a class as an @interface')
      .argument('<class>')
      .action(lazily(() => require('./header'))),
  (program) =>
    exploring(program, 'trace')
      .description('run a script, and print the calls of the methods that match')
      .argument('<methods>', "such as '-[NSFileManager remove*]'; + for class methods, * for both kinds")
      .argument('<script>')
      .argument('[script-arguments...]', 'after --, if any is an option')
      .option('--out <file>', 'write a Chrome trace instead')
      .action(lazily(() => require('./trace'))),
  (program) =>
    exploring(program, 'inspect')
      .description('run a script, and print the address of a page that shows and edits its windows')
      .argument('<script>')
      .argument('[script-arguments...]', 'after --, if any is an option')
      .option('--port <number>', 'the port to listen on; any free one by default')
      .action(lazily(() => require('./inspect'))),
  (program) =>
    exploring(program, 'repl')
      .description('start a REPL that completes classes and selectors')
      .action(lazily(() => require('./repl'))),
  (program) =>
    program
      .command('doctor')
      .description('check that the addon works on this machine')
      .option('--json', 'print JSON')
      .action(lazily(() => require('./doctor'))),
];

/** What a command's file exports. `run` gets the arguments, then the options, then the command. */
interface CommandModule {
  run(...args: unknown[]): void | Promise<void>;
}

function lazily(load: () => CommandModule): CommandModule['run'] {
  return (...args) => load().run(...args);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A command that looks at the runtime, after loading what `--load` names. */
function exploring(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--load <framework>', 'load a framework or a library first (repeatable)', collect)
    .hook('preAction', (command) => {
      const { load } = require('../bridge') as typeof import('../bridge');
      for (const library of command.opts<{ load?: string[] }>().load ?? []) load(library);
    });
}

/** `-[Class selector]` would be read as an option. After a space, which `trace` trims, it is not. */
function shieldMethodPattern(args: string[]): string[] {
  const index = args[0] === 'trace' ? args.findIndex((arg) => /^[-+*]\[/.test(arg)) : -1;
  return args.map((arg, position) => (position === index ? ` ${arg}` : arg));
}

async function main(): Promise<void> {
  endQuietlyOnClosedPipes();
  const { version } = require('../../package.json') as { version: string };
  const program = new Command('objc-runtime')
    .description('Explore the Objective-C runtime, and generate types for its frameworks.')
    .version(version)
    .showHelpAfterError('Add --help for the usage.')
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(shieldMethodPattern(process.argv.slice(2)), { from: 'user' });
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else fail(error);
  }
}

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  warn(`error: ${message.split('\n').map(printable).join('\n')}`);
  process.exitCode = 1;
}

void main();
