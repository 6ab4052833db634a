import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand<{ install: boolean }>(
  new Command('init')
    .description('add what wrangler needs to a site, or start a new one')
    .option('--no-install', 'do not run "npm install"'),
  async ({ options, flags, terminal }) => {
    const { init } = await import('./init.ts')
    init(options.root, flags, terminal)
  },
)
