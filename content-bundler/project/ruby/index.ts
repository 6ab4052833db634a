import { ownSettings } from '../../source/config/load.ts'
import { readSiteGems } from '../../source/themes/site-gems.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import { Failures, NoRuby } from './failures.ts'
import { Gems } from './gems.ts'
import { Hosts } from './hosts.ts'
import type { RubySetting } from './setting.ts'
import { addStandIns } from './stand-ins.ts'
import { applyChanges } from './told-hash.ts'

export type { Hosts as Ruby }

export type RubyRequest = Omit<RubySetting, 'gems' | 'failures'> &
  Pick<Failures, 'leaveOut'> & { onMissingGem(name: string, reason: string): void }

export interface LoadedRuby {
  ruby: Hosts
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

  const ruby = new Hosts({ ...request, gemNames, gems, failures })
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
