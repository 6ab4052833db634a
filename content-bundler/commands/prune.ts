import { Command } from 'commander'
import { counted } from '../../src/log.ts'
import { siteCommand } from './support/site-command.ts'

export default siteCommand<{ dryRun?: boolean }>(
  new Command('prune')
    .description('delete from KV what no recent bundle needs')
    .option('--dry-run', 'only count what would go'),
  async ({ options, flags, terminal }) => {
    const [{ withTarget }, { unusedKeys }] = await Promise.all([
      import('./deploy/kv/remote.ts'),
      import('./deploy/kv/prune.ts'),
    ])
    await withTarget(options.root, async ({ namespace }) => {
      const keys = await unusedKeys(namespace)
      for (const key of keys) terminal.debug(key)
      if (!flags.dryRun) await namespace.delete(keys)
      terminal.info(`${flags.dryRun ? 'Would delete' : 'Deleted'} ${counted(keys.length, 'unused key')}.`)
    })
  },
)
