import { Command } from 'commander'
import { siteCommand } from './support/site-command.ts'

export default siteCommand(
  new Command('rollback').description('go back to the content that was in KV before'),
  async ({ options, terminal }) => {
    const [{ withTarget }, { rollBack }] = await Promise.all([
      import('./deploy/kv/remote.ts'),
      import('./deploy/kv/publish.ts'),
    ])
    const { published } = await withTarget(options.root, rollBack)
    terminal.info(`Within about a minute, readers see the content that was published at ${published}.`)
  },
)
