import { resolve } from 'node:path'
import { Command, Option } from 'commander'
import { withTerminal } from '../support/site-command.ts'

const command = new Command('new')
  .description('start a site, which Jekyll can build too')
  .argument('<PATH...>', 'the folder to make')
  .option('--blank', 'with a layout and a home page, and no more')
  .option('-f, --force', 'even in a folder that holds files; they are kept')
  // Nothing is installed, with it or without.
  .addOption(new Option('--skip-bundle').hideHelp())

export default withTerminal(command, async (terminal) => {
  const { newSite } = await import('./new-site.ts')
  // As in Jekyll, several words are one name.
  const folder = resolve(command.args.join(' '))
  newSite(folder, command.opts())
  terminal.info(`Started a site in ${folder}.`)
  terminal.info('Next, in that folder: "edgewick dev" to look at it, and "edgewick init" to prepare it for a deploy.')
})
