import { Command } from 'commander'
import { counted } from '../../../src/log.ts'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand<{ dryRun?: boolean }>(
  new Command('clean')
    .description('remove what build and bundle wrote')
    .option('-n, --dry-run', 'list what would be removed, and remove nothing'),
  async ({ options, flags: { dryRun = false }, terminal }) => {
    const [{ openProject }, { clean }] = await Promise.all([import('../../project/project.ts'), import('./clean.ts')])
    const paths = await clean(await openProject(options, terminal), { dryRun })
    for (const path of paths) {
      if (dryRun) terminal.info(`Would remove ${path}`)
      else terminal.debug(`Removed ${path}`)
    }
    if (paths.length === 0) terminal.info('There is nothing to remove.')
    else if (!dryRun) terminal.info(`Removed ${counted(paths.length, 'file or folder', 'files and folders')}.`)
  },
)
