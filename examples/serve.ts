import { join } from 'node:path'
import dev from '../content-bundler/commands/dev/command.ts'

/* `npm run dev`: `edgewick dev`, with the example site as the default SITE. */

// npm runs a script in the package's folder, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.')
dev.hook('preAction', () => {
  if (!dev.opts().source) dev.processedArgs[0] ??= join(import.meta.dirname, 'site')
})
await dev.parseAsync()
