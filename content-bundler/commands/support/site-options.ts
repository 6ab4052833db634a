import { existsSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import type { Hash } from '../../../src/values/types.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import type { SiteFlags } from './flags.ts'

/** Jekyll is run from the site's folder, so a name that is not found from here is tried there. */
export function findFrom(root: string, name: string): string {
  return existsSync(name) || !existsSync(resolve(root, name)) ? resolve(name) : resolve(root, name)
}

const pathsIn = (list: string | undefined, root: string): string[] | undefined =>
  list?.split(',').map((name) => findFrom(root, name.trim()))

export const withoutUnset = (settings: Hash): Hash =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))

/** What SITE, the flags and JEKYLL_ENV say of the site. */
export async function siteOptions(
  site: string | undefined,
  flags: SiteFlags,
  usualEnvironment = 'development',
): Promise<SiteOptions> {
  const root = resolve(site ?? flags.source ?? '.')
  const options = {
    root,
    configFiles: pathsIn(flags.config, root),
    environment: process.env.JEKYLL_ENV || usualEnvironment,
    overrides: withoutUnset({
      source: flags.source && resolve(flags.source),
      destination: flags.destination && resolve(flags.destination),
      baseurl: flags.baseurl,
      show_drafts: flags.drafts,
      future: flags.future,
      unpublished: flags.unpublished,
      limit_posts: flags.limit_posts,
      strict_front_matter: flags.strict_front_matter,
      safe: flags.safe,
      disable_disk_cache: flags.disableDiskCache,
    }),
  }
  return { ...options, overrides: { ...options.overrides, ...(await folderSettings(flags, options)) } }
}

/** They are made relative to the source, so that no path of this machine enters the bundle. */
async function folderSettings({ layouts, plugins }: SiteFlags, options: SiteOptions): Promise<Hash> {
  if (layouts === undefined && plugins === undefined) return {}
  const { source } = (await import('../../source/config/load.ts')).loadConfig(options)
  const fromSource = (path: string): string => relative(source, path).split(sep).join('/')
  // Jekyll looks for the layouts in the source, but for the plugins in the current folder.
  return withoutUnset({
    layouts_dir: layouts && isAbsolute(layouts) ? fromSource(layouts) : layouts,
    plugins_dir: pathsIn(plugins, source)?.map(fromSource),
  })
}
