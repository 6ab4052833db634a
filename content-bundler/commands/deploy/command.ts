import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'
import { secondsSince } from '../support/terminal.ts'

export default siteCommand<{ verify?: boolean; dryRun?: boolean }>(
  new Command('deploy')
    .description('check the site, and put it into production')
    .option('--verify', 'render every page first')
    .option('--dry-run', 'do all but the upload; needs no account'),
  async ({ options, flags, terminal }) => {
    const { deploy } = await import('./deploy.ts')
    const url = await deploy(options, flags, terminal)
    terminal.info(flags.dryRun ? 'The site can be deployed. Nothing was uploaded.' : `Deployed in ${secondsSince()}.`)
    // Even with --quiet, so that a script can take it.
    if (url) console.log(url)
  },
  'production',
)
