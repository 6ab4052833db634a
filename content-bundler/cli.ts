import { createRequire } from 'node:module'
import { Command } from 'commander'
import { SiteError, toProblem } from '../src/errors.ts'
import build from './commands/build/command.ts'
import bundle from './commands/bundle.ts'
import check from './commands/check/command.ts'
import clean from './commands/clean/command.ts'
import compose from './commands/compose/commands.ts'
import deploy from './commands/deploy/command.ts'
import dev from './commands/dev/command.ts'
import doctor from './commands/doctor/command.ts'
import explain from './commands/explain/command.ts'
import init from './commands/init/command.ts'
import newSite from './commands/new/command.ts'
import preview from './commands/preview.ts'
import prune from './commands/prune.ts'
import rollback from './commands/rollback.ts'
import { commandFirst, respell } from './commands/support/spelling.ts'
import { Terminal } from './commands/support/terminal.ts'

// Each command imports its machinery when it runs, so that none pays for another's.
const RESERVED = [build, bundle, check, clean, deploy, dev, explain, init, preview, prune, rollback]
/** Sites' plugins could have these names, and the aliases, before Edgewick did. So a plugin's command goes first. */
const REPLACEABLE = [doctor, newSite, ...compose]
const ALIASES = Object.entries({ b: build, s: dev, server: dev, hyde: doctor })

const namesOf = (command: Command): string[] => [command.name(), ...command.aliases()]
const named = (commands: Command[], name = ''): Command | undefined =>
  commands.find((command) => namesOf(command).includes(name))

/** The commands of the site's plugins. They are loaded only if the line may mean one of them. */
async function siteCommands([wanted = '--help', ...words]: string[]): Promise<Command[]> {
  const isHelp = /^(?:help|--help|-h)$/.test(wanted)
  if (named(RESERVED, isHelp ? words[0] : wanted) || (!isHelp && wanted.startsWith('-'))) return []
  const isJekylls = named([doctor, newSite], wanted) !== undefined || ALIASES.some(([alias]) => alias === wanted)
  if (isJekylls && words.includes('--safe')) return []
  const { pluginCommands } = await import('./commands/plugin-commands.ts')
  try {
    return (await pluginCommands(words)).filter((command) => !named(RESERVED, command.name()))
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    // These report a broken site in their own way.
    if (isJekylls) return []
    new Terminal({ trace: words.includes('--trace') }).error(toProblem(error))
    // Help is still of use in a site that is broken.
    return isHelp ? [] : process.exit(1)
  }
}

// A reader that has seen enough, such as `head`, must not stop a build or a deploy halfway.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
}

const names = [...[...RESERVED, ...REPLACEABLE].flatMap(namesOf), ...ALIASES.map(([alias]) => alias)]
const line = commandFirst(process.argv.slice(2), names)
const fromPlugins = await siteCommands(line)
const own = [...RESERVED, ...REPLACEABLE.filter((command) => !named(fromPlugins, command.name()))]
for (const [alias, command] of ALIASES) if (!named(fromPlugins, alias)) command.alias(alias)

const program = new Command('edgewick')
  .description("Serve a Jekyll site from Cloudflare's edge.")
  .version(`edgewick ${createRequire(import.meta.url)('edgewick/package.json').version}`, '-v, --version')
  // What follows a command's name is that command's, also a plugin's -v.
  .enablePositionalOptions()
for (const command of [...own, ...fromPlugins]) program.addCommand(command)

const chosen = named(own, line[0])
await program.parseAsync(chosen ? respell(line, chosen) : line, { from: 'user' })
