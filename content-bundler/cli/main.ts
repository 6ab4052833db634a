import { readdirSync } from 'node:fs'
import { Command } from 'commander'
import { SiteError, toProblem } from '../../src/errors.ts'
import { Terminal } from './terminal.ts'

const program = new Command('edgewick').description("Serve a Jekyll site from Cloudflare's edge.")

// Each command imports its machinery when it runs, so that none pays for another's.
const folder = new URL('commands/', import.meta.url)
for (const file of readdirSync(folder).filter((name) => /^\w+\.[jt]s$/.test(name))) {
  program.addCommand((await import(new URL(file, folder).href)).default)
}

const [wanted = '--help', ...words] = process.argv.slice(2)
const isOwn = (name?: string): boolean => program.commands.some((command) => command.name() === name)
const isHelp = /^(?:help|--help|-h)$/.test(wanted)
if (isHelp ? !isOwn(words[0]) : !wanted.startsWith('-') && !isOwn(wanted)) {
  const { pluginCommands } = await import('../plugins/commands.ts')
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
