import type { Builder } from '../../../src/builder.ts'
import { locate, SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import type { Hash } from '../../../src/values/types.ts'
import { withBuilderSettings } from '../config/builder-settings.ts'
import { ownSettings } from '../config/load.ts'
import { SourceFiles } from '../input/source-files.ts'
import { Unreachable } from './download.ts'
import {
  DEFAULT_THEME,
  GITHUB_PAGES_PLUGINS,
  isAllowedOnGitHubPages,
  versionOnGitHubPages,
  withGitHubPagesSettings,
} from './github-pages.ts'
import { pluginsOfGemfile, pluginsOfGemspec } from './implied-plugins.ts'
import { findInNodeModules, isInstalledPackage } from './installed.ts'
import { type LocatedTheme, locateRemoteTheme, locateTheme, type Search } from './locate.ts'
import { readSiteGems } from './site-gems.ts'
import { withThemeConfig } from './theme-config.ts'
import { isTooling } from './tooling-gems.ts'

export interface Theme {
  name: string
  files: SourceFiles
  /** It is in a folder that its author may be editing, and not in a cache or a package. */
  isLocal: boolean
  /** Its `_data` is read. */
  bringsData: boolean
  /** What templates get as `theme`. */
  variables?: Hash
}

/** What a site gets from outside its own folder. */
export interface Dependencies {
  theme?: Theme
  /** The site's configuration, with the theme's under it, and in `plugins` also those that a theme or Gemfile adds. */
  config: Hash
}

function nameUnder(config: Hash, key: string): string | undefined {
  const value = config[key]
  return (typeof value === 'string' && value.trim()) || undefined
}

/** Jekyll goes on without the theme. */
function warnOfOddNames(config: Hash, log: Log): void {
  for (const key of ['theme', 'remote_theme']) {
    if (!config[key] || typeof config[key] === 'string') continue
    const remedy = `Give it one theme's name, or write "${key}: false".`
    log.warn({ file: '_config.yml', message: `"${key}" is not a name, and is passed over.`, remedy })
  }
}

async function findTheme(config: Hash, search: Search, onGitHubPages: boolean): Promise<LocatedTheme | undefined> {
  const named = (name: string): Promise<LocatedTheme> =>
    locateTheme(name, { ...search, defaultVersion: onGitHubPages ? versionOnGitHubPages(name) : undefined })

  const remote = nameUnder(config, 'remote_theme')
  if (remote) return locateRemoteTheme(remote, search)
  const name = nameUnder(config, 'theme')
  if (name) return named(name.toLowerCase())
  if (!onGitHubPages || Object.hasOwn(config, 'theme')) return undefined
  // The site never asked for this theme, and most likely has layouts of its own.
  return named(DEFAULT_THEME).catch((error) => {
    if (!(error instanceof Unreachable)) throw error
    const remedy = 'The site goes without this default of GitHub Pages. If it does not need it, write "theme: false".'
    search.log.warn({ message: error.message, remedy })
    return undefined
  })
}

function openTheme({ name, folder, spec, isLocal = false }: LocatedTheme, bringsData: boolean, log: Log): Theme {
  const { version, authors, description, metadata, dependencies } = spec
  log.debug(`The theme ${name} is in ${folder}`)
  const variables = { authors: authors.join(', '), version, description, metadata, dependencies }
  return { name, files: new SourceFiles(folder, log), isLocal, bringsData, ...(bringsData && { variables }) }
}

/** Gems that GitHub does not allow are left out. A plugin from npm is no gem, and runs. */
function pluginsOnGitHubPages(named: string[], root: string, log: Log): string[] {
  const refused = named.filter(
    (name) => !isAllowedOnGitHubPages(name) && !isTooling(name) && !isInstalledPackage(root, name),
  )
  if (refused.length > 0) {
    log.warn({
      file: '_config.yml',
      message: `These plugins are left out, as on GitHub Pages: ${[...new Set(refused)].join(', ')}.`,
      remedy: 'To use them, put them in the group :jekyll_plugins of a Gemfile, or set "edgewick.jekyll" to 3 or 4.',
    })
  }
  return [...named.filter((name) => !refused.includes(name)), ...GITHUB_PAGES_PLUGINS]
}

export async function resolveDependencies(
  written: Hash,
  { root, files, environment, builder }: { root: string; files: SourceFiles; environment: string; builder: Builder },
  log: Log,
): Promise<Dependencies> {
  warnOfOddNames(written, log)
  const gems = readSiteGems(root, files.root)
  const usesGemfile = ownSettings(written).gemfile !== false
  const [bundled, listed] = [usesGemfile ? pluginsOfGemfile(gems) : [], written.plugins as string[]]
  const onGitHubPages = builder.hasGitHubSettings

  const found = await findTheme(written, { root, gems, usesGemfile, log }, onGitHubPages).catch((error) => {
    throw error instanceof SiteError ? locate(error, { file: '_config.yml' }) : error
  })
  // In the order in which Jekyll loads them.
  const named = [...(found ? pluginsOfGemspec(found.spec) : []), ...listed].filter((name) => !bundled.includes(name))
  const loaded = [...bundled, ...(onGitHubPages ? pluginsOnGitHubPages(named, root, log) : named)]
  // jekyll-data gives an older Jekyll what a later one does by itself.
  const readsThemeSettings = builder.readsThemeSettings || loaded.includes('jekyll-data')
  const theme = found && openTheme(found, readsThemeSettings, log)

  let config = await withBuilderSettings(written, builder, files.root)
  if (onGitHubPages) config = withGitHubPagesSettings(config, environment)
  // Jekyll reads no remote theme's configuration, which is that of its demo site.
  if (theme && readsThemeSettings && !nameUnder(written, 'remote_theme')) config = withThemeConfig(config, theme)

  // Sites often list their theme's gem too. Only an npm package can be both.
  const plugins = loaded.filter((name) => name !== theme?.name || findInNodeModules(root, name))
  return { theme, config: { ...config, ...(theme && { theme: theme.name }), plugins: [...new Set(plugins)] } }
}
