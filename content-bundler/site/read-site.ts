import type { Time } from '../../src/values/time.ts'
import { type Project, settingsOf } from '../project/project.ts'
import { ContentReader } from './read/content.ts'
import { readData } from './read/data.ts'
import { readRelativeIncludes, readTemplates } from './read/templates.ts'
import { PluginSite } from './source-site.ts'

/** The site as it stands at `time`, after its generators. `isRepeat` says that `dev` reads it again, after an edit. */
export async function readSite(project: Project, time: Time, isRepeat = false): Promise<PluginSite> {
  const { hooks, generators } = project.registry
  if (isRepeat) await hooks.trigger(['site'], 'pre_reload', settingsOf(project))
  const site = new PluginSite(project, time)
  await site.trigger('after_reset')
  if (isRepeat) await site.trigger('after_soft_reset')

  await site.trigger('pre_read')
  const dataFromHooks = site.data
  readTemplates(site)
  new ContentReader(site).read()
  site.data = readData(site)
  for (const [key, value] of Object.entries(dataFromHooks)) site.data[key] ??= value
  await site.announceNewPages()
  await site.trigger('post_read')

  for (const generator of generators) {
    await site.announceNewPages()
    await generator.run(site)
  }
  await site.announceNewPages()
  if (isRepeat || project.isReload) await site.trigger('post_reload')
  readRelativeIncludes(site)
  return site
}
