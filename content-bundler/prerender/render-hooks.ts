import { readRelativeIncludes } from '../site/read/templates.ts'
import type { PluginSite } from '../site/source-site.ts'
import { renderFirstPass } from './first-pass.ts'

/** The hooks that want every page in place, and the last chance to change the site before it is packed. */
export async function runRenderHooks(site: PluginSite): Promise<void> {
  const { hooks } = site.project.registry
  await site.announceNewPages()
  await site.trigger('pre_render')
  if (hooks.has('post_render', ['site'])) await site.trigger('post_render', await renderFirstPass(site))
  if (hooks.has('pre_render', ['site']) || hooks.has('post_render', ['site'])) readRelativeIncludes(site)
}
