import { existsSync } from 'node:fs'
import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand<{ install: boolean }>(
  new Command('init')
    .description('add what wrangler needs to a site, or start a new one')
    .option('--no-install', 'do not run "npm install"'),
  async ({ options, flags, terminal }) => {
    const { init } = await import('./init.ts')
    const { builderBeforeInit, recordBuilder } = await import('./record-builder.ts')
    const choice = existsSync(options.root) ? await builderBeforeInit(options, terminal) : undefined
    init(options.root, { ...flags, beforeInstall: () => choice && recordBuilder(choice, options, terminal) }, terminal)
  },
)
