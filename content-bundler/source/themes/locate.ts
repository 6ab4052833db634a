import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { type Package, packageIn } from './gemspec.ts'
import { downloadRepository, parseRepository } from './github.ts'
import { findCheckout, findInNodeModules, findInstalled } from './installed.ts'
import { downloadGem } from './rubygems.ts'
import type { SiteGems } from './site-gems.ts'

export interface LocatedTheme extends Package {
  name: string
  isLocal?: boolean
}

export interface Search {
  root: string
  gems: SiteGems
  /** False for `edgewick.gemfile: false`. */
  usesGemfile: boolean
  /** Holds when neither the Gemfile nor its lock gives a version. */
  defaultVersion?: string
  /** For a gem that is no theme: the versions that will do if neither of those gives one. */
  pluginRequirements?: string[]
  log: Log
}

const THEME_NAME = /^(?:@[\w-][\w.-]*\/)?\w[\w.-]*$/

function inFolder(folder: string, name: string): LocatedTheme {
  // Bundler's `path` may also name a folder of several gems.
  const own = existsSync(join(folder, name, `${name}.gemspec`)) ? join(folder, name) : folder
  if (existsSync(own)) return { name, ...packageIn(own, name), isLocal: true }
  throw new SiteError(`The folder of the theme ${name}, ${folder}, does not exist.`, { remedy: 'Correct its path.' })
}

async function fromGit(name: string, git: string, ref: string | undefined, { gems, log }: Search): Promise<Package> {
  const checkout = ref && findCheckout(gems.folder, git, ref)
  if (checkout) return packageIn(checkout, name)
  const repository = parseRepository(ref ? `${git}@${ref}` : git)
  if (repository) return downloadRepository(repository, log)
  throw new SiteError(`The theme ${name} comes from a git repository that is not on GitHub.`, {
    remedy: `Clone it, and write gem "${name}", path: "its/folder" in the Gemfile.`,
  })
}

/** The gem as `bundle exec` would find it, or else a download of that. */
async function asBundled(name: string, search: Search): Promise<Omit<LocatedTheme, 'name'>> {
  const { gems, defaultVersion, pluginRequirements, log } = search
  const [entry, locked] = [gems.gems.find((gem) => gem.name === name), gems.locked.get(name)]
  const remote = (kind: string): string | undefined => (locked?.kind === kind ? locked.remote : undefined)

  const path = gems.own.find(({ spec }) => spec.name === name)?.folder ?? entry?.path ?? remote('PATH')
  if (path !== undefined) return inFolder(resolve(gems.folder, path), name)
  const git = entry?.git ?? remote('GIT')
  if (git !== undefined) return fromGit(name, git, locked?.revision ?? entry?.ref, search)

  const written = locked ? [locked.version] : (entry?.requirements ?? [])
  const usual = pluginRequirements ?? (defaultVersion ? [defaultVersion] : [])
  const requirements = written.length > 0 ? written : usual
  const server = remote('GEM') ?? entry?.server ?? gems.server
  const installed = await findInstalled(gems.folder, name, requirements, log)
  return (
    installed ??
    downloadGem({ kind: pluginRequirements && 'gem', name, requirements, server, sha256: locked?.sha256 }, log)
  )
}

/** For `theme:`. */
export async function locateTheme(name: string, search: Search): Promise<LocatedTheme> {
  const { root } = search
  if (!THEME_NAME.test(name)) {
    throw new SiteError(`"${name}" is not the name of a theme.`, {
      remedy: 'Give "theme:" the name of a gem. For a repository or a folder, use "remote_theme:".',
    })
  }
  const folder = findInNodeModules(root, name)
  if (folder) return { name, ...packageIn(folder, name) }
  if (name.startsWith('@')) {
    throw new SiteError(`The theme ${name} is not in node_modules.`, { remedy: `Run "npm install ${name}".` })
  }
  return locateGem(name, search)
}

/** A theme's gem, a plugin's, or one that a plugin depends on. */
export async function locateGem(name: string, search: Search): Promise<LocatedTheme> {
  const { gems, usesGemfile, log } = search
  // Outside Bundler, Jekyll takes the highest version that is installed.
  const anyVersion = usesGemfile ? undefined : await findInstalled(gems.folder, name, [], log)
  return { name, ...(anyVersion ?? (await asBundled(name, search))) }
}

/** For `remote_theme:`. */
export async function locateRemoteTheme(setting: string, { root, log }: Search): Promise<LocatedTheme> {
  if (/^(?:\.{0,2}|[a-z]:)[/\\]/i.test(setting))
    return inFolder(resolve(root, setting), basename(resolve(root, setting)))
  const repository = parseRepository(setting)
  if (repository) return { name: repository.name, ...(await downloadRepository(repository, log)) }
  throw new SiteError(`"${setting}" is not a repository on GitHub.`, {
    remedy: 'Write it as "remote_theme: owner/name" or "remote_theme: owner/name@ref".',
  })
}
