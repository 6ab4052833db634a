import type { SourceSite } from '../../../src/api/types.ts'
import type { TagHost } from '../../../src/plugin/tag-host.ts'
import { ownSettings } from '../../source/config/load.ts'
import { readSiteGems } from '../../source/themes/site-gems.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import { Failures } from './failures.ts'
import { Gems } from './gems.ts'
import { RubyHost } from './host.ts'
import { NoRuby, type RubySetting } from './interpreter.ts'
import { addStandIns, type Hosts } from './stand-ins.ts'
import { applyChanges } from './told-hash.ts'
import type { OpenWorkshop } from './workshop.ts'

export type RubyRequest = Omit<RubySetting, 'gems' | 'failures'> &
  Pick<Failures, 'leaveOut'> & { onMissingGem(name: string, reason: string): void }

/** A project's Ruby plugins. Each copy of the site, as for another language, has a Ruby of its own. */
export class Ruby implements Hosts {
  /** The bundler sets it before it reads the site. */
  openWorkshop?: OpenWorkshop
  readonly #setting: RubySetting
  readonly #hosts = new Map<string, RubyHost>()

  constructor(setting: RubySetting) {
    this.#setting = setting
  }

  get main(): RubyHost {
    return this.#hostAt('')
  }

  of(site: SourceSite): RubyHost {
    return this.#hostAt((site as { copyFolder?: string }).copyFolder ?? '')
  }

  rendering({ scope }: TagHost): RubyHost {
    const folder = [...this.#hosts.keys()].find((name) => name && scope.reader.manifest.baseurl.endsWith(`/${name}`))
    return this.#hostAt(folder ?? '')
  }

  /** Whether a file is as a plugin left it, so that the change is no edit. */
  hasWritten(path: string): boolean {
    return [...this.#hosts.values()].some((host) => host.hasWritten(path))
  }

  close(): void {
    for (const host of this.#hosts.values()) host.close()
  }

  #hostAt(folder: string): RubyHost {
    const host = this.#hosts.get(folder) ?? new RubyHost(this.#setting, (site) => this.openWorkshop?.(site))
    this.#hosts.set(folder, host)
    return host
  }
}

export interface LoadedRuby {
  ruby: Ruby
  plugin: LoadedPlugin
  /** The built-in plugins that Ruby has required. */
  builtIns: string[]
  /** The folders of gems that are part of the site. */
  paths: string[]
}

/** Starts Ruby, loads a site's plugins into it, and gives one plugin that stands in for them all. */
export async function loadRuby(request: RubyRequest): Promise<LoadedRuby | undefined> {
  const { root, files, config, runtime, rubyFiles, leaveOut } = request
  const usesGemfile = ownSettings(config).gemfile !== false
  const gems = new Gems({ ...request, gems: readSiteGems(root, files.root), usesGemfile, plugins: request.gemNames })
  const failures = new Failures(files.root, runtime, leaveOut)
  const gemNames: string[] = []
  for (const name of request.gemNames) {
    // An installed Ruby may know a gem that is not found from here.
    const { lack, whyMissing } = runtime === 'wasm' ? await gems.forFeature(name) : {}
    if (whyMissing) request.onMissingGem(name, whyMissing)
    else if (lack) failures.cannotRun({ plugin: name, message: '', needs: lack })
    else gemNames.push(name)
  }
  if (gemNames.length + rubyFiles.length === 0) return undefined

  const ruby = new Ruby({ ...request, gemNames, gems, failures })
  const offers = await ruby.main.load().catch((error) => {
    ruby.close()
    if (!(error instanceof NoRuby)) throw error
    for (const plugin of [...gemNames, ...rubyFiles])
      failures.cannotRun({ plugin, message: '', needs: error.message }, error.remedy)
  })
  if (!offers) return undefined
  if (offers.config) applyChanges(config, offers.config)
  const plugin: LoadedPlugin = { name: 'ruby', setup: (api) => addStandIns(api, offers, ruby) }
  return { ruby, plugin, builtIns: offers.built_ins, paths: [...gems.localFolders] }
}
