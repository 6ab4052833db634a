import type { Time } from '../../src/values/time.ts'
import { renderFirstPass } from '../plugins/first-pass.ts'
import { PluginSite } from '../plugins/source-site.ts'
import { type Project, settingsOf } from '../project.ts'
import { ContentReader } from './content.ts'
import { readData } from './data.ts'
import { readRelativeIncludes, readTemplates } from './templates.ts'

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

/** The hooks that want every page in place, and the last chance to change the site before it is packed. */
export async function runRenderHooks(site: PluginSite): Promise<void> {
  const { hooks } = site.project.registry
  await site.announceNewPages()
  await site.trigger('pre_render')
  if (hooks.has('post_render', ['site'])) await site.trigger('post_render', await renderFirstPass(site))
  if (hooks.has('pre_render', ['site']) || hooks.has('post_render', ['site'])) readRelativeIncludes(site)
}
