import { SiteError } from '../../../src/errors.ts'
import { namesHost } from '../../../src/hosting/patterns.ts'
import { servesMarkdown } from '../../../src/render/markdown-form.ts'
import { toText } from '../../../src/values/text.ts'
import type { Bundle } from '../../bundler.ts'
import type { Project } from '../../project/project.ts'
import { hasResponseHooks } from '../../project/request-time.ts'
import { ownSettings } from '../../source/config/load.ts'
import type { WranglerConfig } from './wrangler-config.ts'

export function storeOf({ config }: Project): 'assets' | 'kv' {
  const store = toText(ownSettings(config).store ?? 'assets')
  if (store === 'assets' || store === 'kv') return store
  throw new SiteError(`There is no store called "${store}".`, {
    file: '_config.yml',
    remedy: 'Set "edgewick.store" to "assets" or "kv".',
  })
}

/** Workers Cache goes by the path and the Worker's version alone, so it is refused where more decides a response. */
export function usesWorkersCache(
  { project, editions }: Bundle,
  { file, settings: { cache } }: WranglerConfig,
): boolean {
  if (cache?.enabled !== true) return false
  const refuse = (harm: string, remedy = 'Remove the [cache] block.'): never => {
    throw new SiteError(`Workers Cache would ${harm}.`, { file, remedy })
  }
  if (editions[0].manifest.domains) refuse("serve one domain's pages on another, as its key lacks the host")
  const { headers = [], redirects } = editions[0].manifest.hosting ?? {}
  if ([...headers, ...(redirects?.patterns ?? [])].some(({ pattern }) => namesHost(pattern))) {
    refuse('apply on every host a rule of _headers or _redirects that names one, as its key lacks the host')
  }
  if (storeOf(project) === 'kv') refuse('go on serving old pages after content is published to KV')
  if (hasResponseHooks(project)) refuse("give one reader's response to the next, with no requests:response hook run")
  if (servesMarkdown(project.config)) refuse("give a page's Markdown to browsers, as its key lacks the Accept header")
  if (cache.cross_version_cache) refuse('go on serving old pages after a deploy', 'Remove "cross_version_cache".')
  return true
}
