import type { Command } from 'commander'
import { type Problem, SiteError, toProblem } from '../../../src/errors.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { addFlags, BUILD_FLAGS, OUTPUT_FLAGS, type SiteFlags, SOURCE_FLAGS } from './flags.ts'
import { siteOptions } from './site-options.ts'
import { Terminal } from './terminal.ts'

export interface Invocation<Flags> {
  options: SiteOptions
  flags: Flags
  terminal: Terminal
  /** The arguments before SITE. */
  args: string[]
}

/** Jekyll's flags that do not do here what a user would count on. */
const UNMET: [keyof SiteFlags, Problem][] = [
  ['lsi', { message: '--lsi does nothing: related posts are the newest ones.' }],
  ['profile', { message: '--profile does nothing with this command.', remedy: 'Use "edgewick build --profile".' }],
  [
    'force_polling',
    {
      message: '--force_polling does nothing: edits show only where the file system reports them.',
      remedy: 'If they do not show, move the site off the shared or network drive.',
    },
  ],
]

/** Gives a command its terminal, and makes it exit with 1 after any error. */
export function withTerminal(command: Command, run: (terminal: Terminal) => Promise<void>): Command {
  const outputFlags = addFlags(command, OUTPUT_FLAGS)
  return command.action(async () => {
    const terminal = new Terminal(outputFlags())
    // However the command ends, no warning is lost.
    process.once('exit', () => terminal.flush())
    try {
      await run(terminal)
    } catch (error) {
      const isSystemError = error instanceof Error && 'syscall' in error
      if (!(error instanceof SiteError) && !isSystemError) throw error
      terminal.flush()
      terminal.error(toProblem(error))
    }
    terminal.flush()
    if (terminal.errorCount > 0) process.exitCode ||= 1
  })
}

/** Adds SITE and Jekyll's flags to a command. */
export function siteCommand<Flags extends object>(
  command: Command,
  run: (invocation: Invocation<Flags & SiteFlags>) => Promise<void>,
  usualEnvironment?: string,
): Command {
  command.argument('[SITE]', "the site's folder (default: the current one)")
  const siteFlags = addFlags(command, [...SOURCE_FLAGS, ...BUILD_FLAGS])
  return withTerminal(command, async (terminal) => {
    const flags = command.opts<Flags & SiteFlags>()
    const args: string[] = command.processedArgs
    // A --destination is no part of the source, even where the flag is a plugin's own.
    const given: SiteFlags = { destination: flags.destination, ...siteFlags() }
    for (const [name, problem] of UNMET) if (given[name]) terminal.warn(problem)
    const options = await siteOptions(args.at(-1), given, usualEnvironment)
    await run({ options, flags, terminal, args: args.slice(0, -1) })
  })
}
