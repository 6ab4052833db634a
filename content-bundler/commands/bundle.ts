import { join, resolve } from 'node:path'
import { Command } from 'commander'
import { counted } from '../../src/log.ts'
import { siteCommand } from './support/site-command.ts'
import { secondsSince } from './support/terminal.ts'

// wrangler says which of its commands runs the build.
const isForUpload = !['dev', 'types', undefined].includes(process.env.WRANGLER_COMMAND)

export default siteCommand<{ output?: string }>(
  new Command('bundle')
    .description("write the bundle and the Worker's entry, for wrangler")
    .option('-o, --output <DIR>', 'where to write them (default: SITE/.edgewick)'),
  async ({ options, flags, terminal }) => {
    const [{ openProject }, { makeStoreBundle }, { BUNDLE_FOLDER, writeBundle }] = await Promise.all([
      import('../project/project.ts'),
      import('./support/store-bundle.ts'),
      import('../emit/worker/write-bundle.ts'),
    ])
    if (process.env.WRANGLER_COMMAND === 'dev')
      (await import('./init/content.ts')).warnOfUnwatched(options.root, terminal)
    const bundle = await makeStoreBundle(await openProject({ ...options, usesDisk: true }, terminal))
    const folder = resolve(flags.output ?? join(options.root, BUNDLE_FOLDER))
    const deploying = isForUpload ? await import('./deploy/plain-wrangler.ts') : undefined
    await writeBundle(bundle, folder, await deploying?.partsForPlainDeploy(bundle, terminal))
    terminal.flush()
    terminal.info(`Bundled ${counted(bundle.editions[0].outputs.size, 'file')} into ${folder} in ${secondsSince()}.`)
  },
  isForUpload ? 'production' : 'development',
)
