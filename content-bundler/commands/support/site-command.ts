import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { SiteError, toProblem } from '../../../src/errors.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { Terminal } from './terminal.ts'

export interface SiteFlags {
  config?: string
  source?: string
  destination?: string
  baseurl?: string
  drafts?: boolean
  future?: boolean
  unpublished?: boolean
  quiet?: boolean
  verbose?: boolean
}

export interface Invocation<Flags> {
  options: SiteOptions
  flags: Flags
  terminal: Terminal
  /** The arguments before SITE. */
  args: string[]
}

function siteOptions(site: string | undefined, flags: SiteFlags, usualEnvironment: string): SiteOptions {
  const root = resolve(site ?? flags.source ?? '.')
  const overrides: Hash = {
    source: flags.source && resolve(flags.source),
    destination: flags.destination && resolve(flags.destination),
    baseurl: flags.baseurl,
    show_drafts: flags.drafts,
    future: flags.future,
    unpublished: flags.unpublished,
  }
  // Jekyll is run from the site's folder, so a name that is not found from here is tried there.
  const find = (file: string): string =>
    existsSync(file) || !existsSync(resolve(root, file)) ? resolve(file) : resolve(root, file)
  return {
    root,
    configFiles: flags.config?.split(',').map((file) => find(file.trim())),
    overrides: Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)),
    environment: process.env.JEKYLL_ENV || usualEnvironment,
  }
}

/** Adds SITE and Jekyll's flags to a command, and makes it exit with 1 after any error. */
export function siteCommand<Flags extends object>(
  command: Command,
  run: (invocation: Invocation<Flags & SiteFlags>) => Promise<void>,
  usualEnvironment = 'development',
): Command {
  return command
    .argument('[SITE]', "the site's folder (default: the current one)")
    .option('--config <FILES>', 'configuration files, separated by commas; later ones win')
    .option('-s, --source <DIR>', 'the source folder')
    .option('-b, --baseurl <PATH>', 'serve the site under this path')
    .option('-D, --drafts', 'show the posts in _drafts')
    .option('--future', 'show posts dated in the future')
    .option('--unpublished', 'show pages marked "published: false"')
    .option('-q, --quiet', 'print errors only')
    .option('-V, --verbose', 'print more')
    .action(async () => {
      const flags = command.opts<Flags & SiteFlags>()
      const terminal = new Terminal(flags)
      const args: string[] = command.processedArgs
      try {
        await run({
          options: siteOptions(args.at(-1), flags, usualEnvironment),
          flags,
          terminal,
          args: args.slice(0, -1),
        })
      } catch (error) {
        const isSystemError = error instanceof Error && 'syscall' in error
        if (!(error instanceof SiteError) && !isSystemError) throw error
        terminal.error(toProblem(error))
      }
      if (terminal.errorCount > 0) process.exitCode ||= 1
    })
}
