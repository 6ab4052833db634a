import { Command } from 'commander'
import { SiteError, toProblem } from '../src/errors.ts'
import build from './commands/build.ts'
import bundle from './commands/bundle.ts'
import check from './commands/check/command.ts'
import clean from './commands/clean/command.ts'
import deploy from './commands/deploy/command.ts'
import dev from './commands/dev/command.ts'
import explain from './commands/explain/command.ts'
import init from './commands/init/command.ts'
import preview from './commands/preview.ts'
import prune from './commands/prune.ts'
import rollback from './commands/rollback.ts'
import { Terminal } from './commands/support/terminal.ts'

const program = new Command('edgewick').description("Serve a Jekyll site from Cloudflare's edge.")

// Each command imports its machinery when it runs, so that none pays for another's.
for (const command of [build, bundle, check, clean, deploy, dev, explain, init, preview, prune, rollback]) {
  program.addCommand(command)
}

const [wanted = '--help', ...words] = process.argv.slice(2)
const isOwn = (name?: string): boolean => program.commands.some((command) => command.name() === name)
const isHelp = /^(?:help|--help|-h)$/.test(wanted)
if (isHelp ? !isOwn(words[0]) : !wanted.startsWith('-') && !isOwn(wanted)) {
  const { pluginCommands } = await import('./commands/plugin-commands.ts')
  try {
    for (const command of await pluginCommands(words)) if (!isOwn(command.name())) program.addCommand(command)
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    new Terminal({}).error(toProblem(error))
    // Help is still of use in a site that is broken.
    if (!isHelp) process.exit(1)
  }
}
await program.parseAsync()
