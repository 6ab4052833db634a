import { Command } from 'commander'
import { siteCommand } from './support/site-command.ts'
import { secondsSince } from './support/terminal.ts'

export default siteCommand<{ branch?: string; delete?: boolean; verify?: boolean }>(
  new Command('preview')
    .description('give the current branch an address of its own')
    .option('--branch <NAME>', 'the branch to name the preview after (default: the current one)')
    .option('--delete', 'remove the preview')
    .option('--verify', 'render every page first'),
  async ({ options, flags, terminal }) => {
    const { deletePreview, preview } = await import('./deploy/preview.ts')
    if (flags.delete) {
      terminal.info((await deletePreview(options.root, flags)) ? 'Removed the preview.' : 'This branch has no preview.')
      return
    }
    const url = await preview(options, flags, terminal)
    terminal.info(`Uploaded the preview in ${secondsSince()}.`)
    // Even with --quiet, so that a script can take it.
    console.log(url)
  },
  'production',
)
