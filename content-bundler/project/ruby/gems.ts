import { existsSync, globSync } from 'node:fs'
import { join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { type Package, parseGemspec } from '../../source/themes/gemspec.ts'
import { locateGem } from '../../source/themes/locate.ts'
import type { SiteGems } from '../../source/themes/site-gems.ts'
import type { Runtime } from './process.ts'

/** What Ruby is told of a feature that it could not load. */
export interface GemAnswer {
  /** For the load path. */
  folders?: string[]
  /** Completes "It needs ...". */
  lack?: string
  /** Why the gem was not found, if that is the lack. */
  whyMissing?: string
}

export interface GemSearch {
  root: string
  gems: SiteGems
  usesGemfile: boolean
  runtime: Runtime
  /** The gems that the site names as plugins. */
  plugins: string[]
  isBuiltIn(name: string): boolean
  log: Log
}

/** Plugins use these without naming them, since Jekyll brings them. */
const JEKYLLS_OWN = ['addressable', 'i18n', 'pathutil', 'rouge', 'terminal-table']
/** Edgewick is these, or Ruby comes with them. */
const PROVIDED =
  /^(?:jekyll|liquid|kramdown(?:-parser-gfm)?|safe_yaml|colorator|mercenary|bundler|rake|base64|cgi|csv|date|digest|erb|fileutils|forwardable|json|logger|ostruct|pathname|psych|rexml|set|stringio|strscan|time|uri|yaml)$/
/** Well known to be native, so not worth a download. */
const NATIVE = /^(?:nokogiri|ffi|sassc|sass-embedded|rmagick|redcarpet|commonmarker|bigdecimal|racc|posix-spawn)$/
/** Debian installs many gems here, with no folder of their own. */
const DEBIAN_FOLDER = '/usr/lib/ruby/vendor_ruby'

const simplified = (name: string): string => name.replace(/^ruby-|[-.](?:ruby|rb)$|[-_/]/g, '').toLowerCase()

/** Finds the gems that plugins require, as themes are found: installed, or else downloaded. */
export class Gems {
  /** The folders of gems that the site's author may be editing. */
  readonly localFolders = new Set<string>()
  readonly #search: GemSearch
  readonly #found = new Map<string, Promise<Package | GemAnswer>>()

  constructor(search: GemSearch) {
    this.#search = search
  }

  /** For `Bundler.require`. The others are libraries, which a plugin that uses one requires for itself. */
  pluginsInGroups(groups: string[]): string[] {
    return this.#search.gems.gems
      .filter((gem) => gem.isRequired && /jekyll./.test(gem.name) && !/theme/.test(gem.name))
      .filter((gem) => (gem.groups.length > 0 ? gem.groups : ['default']).some((group) => groups.includes(group)))
      .map(({ name }) => name)
  }

  async forFeature(feature: string): Promise<GemAnswer> {
    const name = this.#gemOf(feature)
    if (name === undefined) return {}
    const first = await this.#find(name, [])
    if (!('folder' in first)) return first

    // A dependency that is missing matters only if it is required.
    const packages = new Map([[name, first]])
    for (const { spec } of packages.values()) {
      for (const dependency of spec.dependencies) {
        if (packages.has(dependency) || PROVIDED.test(dependency) || this.#search.isBuiltIn(dependency)) continue
        const found = await this.#find(dependency, spec.requirements?.[dependency] ?? [])
        if ('folder' in found) packages.set(dependency, found)
      }
    }
    return { folders: [...packages.values()].flatMap((found) => this.#loadPathsOf(found)) }
  }

  /** The gem with the longest name that a feature starts with: `activesupport` for "active_support/inflector". */
  #gemOf(feature: string): string | undefined {
    const { gems, plugins } = this.#search
    if (plugins.includes(feature) && !feature.includes('/')) return feature
    const named = [...plugins.map((plugin) => plugin.replace('/', '-')), ...gems.gems.map(({ name }) => name)]
    const known = [...named, ...gems.locked.keys(), ...this.#found.keys(), ...JEKYLLS_OWN]
    const parts = feature.split('/')
    for (let length = parts.length; length > 0; length--) {
      const wanted = simplified(parts.slice(0, length).join('/'))
      const name = known.find((candidate) => simplified(candidate) === wanted && !PROVIDED.test(candidate))
      if (name) return name
    }
    return NATIVE.test(feature) || (feature.startsWith('jekyll-') && this.#search.isBuiltIn(feature))
      ? feature
      : undefined
  }

  /** Gives the gem, or what is lacking. */
  #find(name: string, requirements: string[]): Promise<Package | GemAnswer> {
    const found = this.#found.get(name) ?? this.#locate(name, requirements)
    this.#found.set(name, found)
    return found
  }

  async #locate(name: string, requirements: string[]): Promise<Package | GemAnswer> {
    const native = {
      lack: `the native gem ${name}${this.#search.runtime === 'system' ? ', which is not installed' : ''}`,
    }
    if (NATIVE.test(name)) return native
    try {
      const found = await locateGem(name, { ...this.#search, pluginRequirements: requirements })
      if (found.isLocal) this.localFolders.add(found.folder)
      return globSync('ext/**/extconf.rb', { cwd: found.folder }).length > 0 ? native : found
    } catch (error) {
      if (!(error instanceof SiteError)) throw error
      const isDebians = process.env.GEM_PATH === undefined && existsSync(join(DEBIAN_FOLDER, `${name}.rb`))
      if (isDebians) return { folder: DEBIAN_FOLDER, spec: { ...parseGemspec(''), requirePaths: ['.'] } }
      return {
        lack: `the gem ${name}, which was not found. ${error.message.replace(/\.$/, '')}`,
        whyMissing: error.message,
      }
    }
  }

  #loadPathsOf({ folder, spec }: Package): string[] {
    // In WebAssembly, Ruby's own files hide these.
    const isHidden =
      this.#search.runtime === 'wasm' && /^\/(?:usr|bundle)\//.test(folder) && !folder.startsWith(this.#search.root)
    return (spec.requirePaths ?? ['lib']).map((path) => join(isHidden ? '/host' : '', folder, path))
  }
}
