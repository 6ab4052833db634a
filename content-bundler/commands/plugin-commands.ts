import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { Command } from 'commander'
import type { CommandCall } from '../../src/api/types.ts'
import { SiteError } from '../../src/errors.ts'
import type { PluginCommand } from '../../src/plugin/registration.ts'
import { Registry } from '../../src/plugin/registry.ts'
import { lendWorkshop } from '../bundler.ts'
import { chooseBuilder } from '../project/choose-builder.ts'
import { loadPlugins } from '../project/plugins/load.ts'
import { frozenTime, openProject } from '../project/project.ts'
import { SILENT } from '../project/silent-log.ts'
import { readSite } from '../site/read-site.ts'
import { CONFIG_FILE_NAMES } from '../source/config/config-file.ts'
import { loadConfig, ownSettings } from '../source/config/load.ts'
import { SourceFiles } from '../source/input/source-files.ts'
import { pluginsOfGemfile } from '../source/themes/implied-plugins.ts'
import { readSiteGems } from '../source/themes/site-gems.ts'
import type { SiteFlags } from './support/flags.ts'
import { siteCommand } from './support/site-command.ts'

/** Which word is SITE depends on the command's options, and those are in the site. So it is the last that looks like one. */
function guessSite(words: string[]): { root: string; configFiles?: string[] } {
  const options = { source: { type: 'string', short: 's' }, config: { type: 'string' } } as const
  const { values, positionals } = parseArgs({ args: words, options, strict: false })
  const isSite = (folder: string): boolean =>
    [...CONFIG_FILE_NAMES, '_plugins'].some((name) => existsSync(join(folder, name)))
  const root = resolve(positionals.findLast(isSite) ?? (typeof values.source === 'string' ? values.source : '.'))
  const names = typeof values.config === 'string' ? values.config.split(',').map((name) => name.trim()) : undefined
  return { root, configFiles: names?.map((name) => (existsSync(name) ? resolve(name) : resolve(root, name))) }
}

function toCommand({
  name,
  description,
  arguments: args = {},
  options = {},
  takesAnyWords,
}: PluginCommand & { takesAnyWords?: boolean }): Command {
  const command = new Command(name).description(description).helpGroup("The site's commands:")
  for (const [spelling, help] of Object.entries(args)) command.argument(`<${spelling.replace(/[<>[\].]/g, '')}>`, help)
  for (const [spelling, help] of Object.entries(options)) command.option(spelling, help)
  // Jekyll's commands have no SITE, so each word is the command's own.
  const words: string[] = []
  if (takesAnyWords) {
    command.allowExcessArguments().hook('preAction', () => {
      words.push(...command.args)
      command.processedArgs = [undefined]
    })
  }
  return siteCommand<SiteFlags & CommandCall['options']>(command, async (invocation) => {
    const project = await openProject(invocation.options, invocation.terminal)
    const found = project.registry.commands.get(name)
    if (!found) throw new SiteError(`No plugin of this site adds "${name}".`, { remedy: 'Check SITE and --config.' })
    await lendWorkshop(project)
    const site = await readSite(project, frozenTime(project) ?? project.zone.at(Date.now()))
    invocation.terminal.stopHoldingWarnings()
    await found.run(site, { args: takesAnyWords ? words : invocation.args, options: invocation.flags })
  })
}

/** The commands that a site's plugins add. `words` follow the command's name. No hook runs, and no theme is fetched. */
export async function pluginCommands(words: string[]): Promise<Command[]> {
  const { root, configFiles } = guessSite(words)
  const environment = 'development'
  const { source, destination, config } = loadConfig({ root, configFiles, environment })
  const files = new SourceFiles(source, SILENT)
  const { builder } = await chooseBuilder({ root, files, config })
  const bundled = ownSettings(config).gemfile === false ? [] : pluginsOfGemfile(readSiteGems(root, source))
  config.plugins = [...bundled, ...(config.plugins as string[])]
  const sources = { root, config, files, destination, environment, builder, isForCommands: true }
  const { plugins, ruby } = await loadPlugins(sources, SILENT)
  ruby?.close()
  const { commands } = await Registry.setUp(plugins, config, SILENT)
  return [...commands.values()].map((spec) => {
    try {
      return toCommand(spec)
    } catch (error) {
      throw new SiteError(`The command "${spec.name}" cannot be added: ${(error as Error).message}`, { cause: error })
    }
  })
}
