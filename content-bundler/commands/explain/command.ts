import { Command } from 'commander'
import { siteCommand } from '../support/site-command.ts'

export default siteCommand(
  new Command('explain')
    .description("show a page's source, filter chain, layouts, reads and timings")
    .argument('<URL>', "the page's URL, path or source file"),
  async ({ options, flags, terminal, args: [address = '/'] }) => {
    const [{ openProject }, { makeBundle }, { explain }, { report }] = await Promise.all([
      import('../../project/project.ts'),
      import('../../bundler.ts'),
      import('./explain.ts'),
      import('./report.ts'),
    ])
    const explanation = await explain(address, await makeBundle(await openProject(options, terminal), 'local'))
    console.log(report(explanation, flags.verbose === true))
    if (explanation.render?.failure) terminal.error(explanation.render.failure)
  },
)
