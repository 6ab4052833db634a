import type { NewCopy } from '../../src/api/copy.ts'
import { deepCopy, isCopyOf } from '../../src/values/merge.ts'
import type { Time } from '../../src/values/time.ts'
import type { Hash } from '../../src/values/types.ts'
import { type Project, settingsOf } from '../project/project.ts'
import type { FaultyFiles } from './faulty-files.ts'
import { FrontMatterDefaults } from './model/front-matter-defaults.ts'
import { ContentReader } from './read/content.ts'
import { readData } from './read/data.ts'
import { readRelativeIncludes, readTemplates } from './read/templates.ts'
import { PluginSite } from './source-site.ts'

/** The site as it stands at `time`, after its generators. `isRepeat` says that `dev` reads it again, after an edit. */
export async function readSite(
  project: Project,
  time: Time,
  isRepeat = false,
  faulty?: FaultyFiles,
  copy?: NewCopy,
): Promise<PluginSite> {
  const { hooks, generators } = project.registry
  if (isRepeat && !copy) await hooks.trigger(['site'], 'pre_reload', settingsOf(project))
  const site = new PluginSite(project, time)
  const admitNewPages = (): Promise<void> => {
    faulty?.removeFrom(site)
    return site.announceNewPages()
  }
  site.copyFolder = copy?.folder
  Object.assign(site.config, deepCopy(copy?.config))
  await site.trigger('after_reset')
  if (isRepeat) await site.trigger('after_soft_reset')

  await site.trigger('pre_read')
  adoptConfiguration(site)
  const dataFromHooks = site.data
  readTemplates(site)
  new ContentReader(site).read()
  site.data = readData(site)
  for (const [key, value] of Object.entries(dataFromHooks)) site.data[key] ??= value
  await admitNewPages()
  await site.trigger('post_read')

  for (const generator of generators) {
    await admitNewPages()
    await generator.run(site)
  }
  await admitNewPages()
  if (isRepeat || project.isReload) await site.trigger('post_reload')
  readRelativeIncludes(site)
  return site
}

/** Of the things that `SourceFiles` remembers. */
const DEPEND_ON_CONFIGURATION = ['document', 'posts', 'data']
const lastConfigurations = new WeakMap<Project, Hash>()

/** Hooks may have changed the configuration, and not in the same way as on the last pass. */
function adoptConfiguration(site: PluginSite): void {
  const { project, config } = site
  site.defaults = new FrontMatterDefaults(config, project)
  const last = lastConfigurations.get(project)
  if (last && isCopyOf(config, last)) return
  lastConfigurations.set(project, deepCopy(config))
  for (const files of [project.files, project.theme?.files]) files?.forgetResults(DEPEND_ON_CONFIGURATION)
}
