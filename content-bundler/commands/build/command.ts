import { Command, Option } from 'commander'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand<{ watch?: boolean }>(
  new Command('build')
    .description('write a static site')
    .option('-w, --watch', 'write it again after each edit')
    .option('--profile', 'list the slowest templates')
    .addOption(new Option('-l, --livereload').hideHelp()),
  async ({ options, flags, terminal }) => {
    if (flags.watch) return (await import('./watch.ts')).buildAndWatch(options, flags, terminal)
    const [{ openProject }, { makeBundle }, { writeSite }] = await Promise.all([
      import('../../project/project.ts'),
      import('../../bundler.ts'),
      import('./write.ts'),
    ])
    await writeSite(await makeBundle(await openProject(options, terminal), 'local'), flags, terminal)
  },
)
