import { Command } from 'commander'
import { siteCommand } from './support/site-command.ts'
import { secondsSinceStart } from './support/terminal.ts'

export default siteCommand(
  new Command('build')
    .description('write a static site')
    .option('-d, --destination <DIR>', 'where to write it (default: SITE/_site)'),
  async ({ options, terminal }) => {
    const [{ openProject }, { makeBundle }, { buildSite }] = await Promise.all([
      import('../project/project.ts'),
      import('../bundler.ts'),
      import('../emit/static/build.ts'),
    ])
    const project = await openProject(options, terminal)
    const count = await buildSite(await makeBundle(project, 'local'), (done, total) =>
      terminal.progress('Writing', done, total),
    )
    const failures = terminal.errorCount > 0 ? `, with ${terminal.errorCount} errors` : ''
    terminal.info(`Wrote ${count} files to ${project.destination} in ${secondsSinceStart()}${failures}.`)
  },
)
