import { existsSync, globSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, dirname, join, resolve } from 'node:path'
import type { Log } from '../../../src/log.ts'
import { foldersAbove } from '../input/folders-above.ts'
import { type Package, packageIn, parseGemspec } from './gemspec.ts'
import { openGemFile } from './rubygems.ts'
import { textOrNothing } from './site-gems.ts'
import { bestMatch, GEM_VERSION } from './versions.ts'

/** Where the usual ways of installing Ruby keep gems. */
const USER_HOMES = [
  'gems',
  '{.gem,.local/share/gem}/ruby/*',
  '.rvm/gems/*',
  '{.rbenv/versions,.rubies,.asdf/installs/ruby,.local/share/mise/installs/ruby}/*/lib/ruby/gems/*',
]
const SYSTEM_HOMES = [
  '/var/lib/gems/*',
  '/usr/share/rubygems-integration/*',
  '/usr/{share/gems,local/share/gems,local/bundle}',
  '/{usr,usr/local,opt/homebrew}/lib/ruby/gems/*',
  '/Library/Ruby/Gems/*',
]

function find(folder: string, ...patterns: string[]): string[] {
  return globSync(patterns, { cwd: folder })
    .map((path) => resolve(folder, path))
    .sort()
}

/** The folders that have a `gems` folder in them. As in RubyGems, GEM_PATH replaces the usual ones. */
function gemHomes(site: string): string[] {
  const { BUNDLE_PATH, GEM_HOME, GEM_PATH } = process.env
  const configured = /^BUNDLE_PATH: *["']?([^"'\n]+)/m.exec(textOrNothing(join(site, '.bundle/config')))?.[1]
  const vendored = [configured, BUNDLE_PATH, 'vendor/bundle', 'vendor'].flatMap((path) =>
    path ? find(resolve(site, path), 'ruby/*') : [],
  )
  const others = GEM_PATH?.split(delimiter) ?? find(homedir(), ...USER_HOMES, ...SYSTEM_HOMES)
  return [...vendored, join(site, 'vendor'), GEM_HOME ?? '', ...others].filter((home) => home !== '')
}

function openInstalled(folder: string, name: string): Package {
  const spec = textOrNothing(join(folder, '../../specifications', `${basename(folder)}.gemspec`))
  return spec ? { folder, spec: parseGemspec(spec) } : packageIn(folder, name)
}

/** A gem that is installed, or that is in the site's `vendor` folder. */
export async function findInstalled(
  site: string,
  name: string,
  requirements: string[],
  log: Log,
): Promise<Package | undefined> {
  const paths = [
    ...gemHomes(site).flatMap((home) => find(join(home, 'gems'), `${name}-*`)),
    ...find(join(site, 'vendor/cache'), `${name}-*.gem`),
  ]
  const candidates = paths
    .map((path) => ({ path, version: basename(path, '.gem').slice(name.length + 1) }))
    .filter(({ version }) => GEM_VERSION.test(version))
  const path = bestMatch(candidates, requirements)?.path
  if (path === undefined) return undefined
  return path.endsWith('.gem') ? openGemFile(path, log) : openInstalled(path, name)
}

/** Bundler's checkout of a gem that comes from git. */
export function findCheckout(site: string, git: string, revision: string): string | undefined {
  const name = `${basename(git, '.git')}-${revision.slice(0, 12)}`
  const parents = [join(site, 'vendor/cache'), ...gemHomes(site).map((home) => join(home, 'bundler/gems'))]
  return parents.map((parent) => join(parent, name)).find(existsSync)
}

/** `name` may go on with a path inside the npm package. */
export function isInstalledPackage(root: string, name: string): boolean {
  const [packageName] = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(name) ?? []
  if (!packageName) return false
  return [root, ...foldersAbove(root)].some((folder) => existsSync(join(folder, 'node_modules', packageName)))
}

/** An unrelated package may have the theme's name, so this one must look like a theme. */
export function findInNodeModules(from: string, name: string): string | undefined {
  const folder = join(from, 'node_modules', name)
  if (['_layouts', '_includes', '_sass'].some((part) => existsSync(join(folder, part)))) return folder
  return dirname(from) === from ? undefined : findInNodeModules(dirname(from), name)
}
