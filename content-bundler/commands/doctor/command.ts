import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand(
  new Command('doctor').description('look for mistakes in the settings and the addresses, without rendering'),
  async ({ options, terminal }) => {
    const [{ openProject }, { diagnose }] = await Promise.all([
      import('../../project/project.ts'),
      import('./diagnose.ts'),
    ])
    for (const problem of await diagnose(await openProject(options, terminal))) terminal.error(problem)
    terminal.flush()
    if (terminal.errorCount === 0) terminal.info('Nothing is wrong here. "edgewick check" also renders every page.')
  },
)
