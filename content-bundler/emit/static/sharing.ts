import { isBuiltin } from 'node:module'
import type { Listing } from '../../pack/catalogue.ts'
import type { Edition } from '../../pack/edition.ts'
import { nodeNeeds } from '../../prerender/node-needs.ts'
import { Reach } from '../../prerender/reach.ts'
import type { SiteModule } from '../../project/loaded-plugin.ts'
import type { Project } from '../../project/project.ts'
import type { ThreadPlugin } from './thread-plugins.ts'
import type { PageJob } from './write-pages.ts'

/** How the pages of a build are divided among threads. */
export interface Shares {
  plugins: ThreadPlugin[]
  /** For all threads: the documents of collections, and then most other pages. */
  documents: PageJob[]
  pages: PageJob[]
  /** For the main thread, which has the bundle-time plugins and every document's content. */
  own: PageJob[]
}

const READS_CONTENT = /(?:(?<!\bpage)\.|["'])(?:content|output)\b/

/** Through its own variables or through Node's modules, a plugin could carry something from one page to the next. */
async function needsOneThread({ code, calls = [] }: SiteModule): Promise<boolean> {
  const [{ mayKeepState }, { parseModule }, { withoutBundlerCode }] = await Promise.all([
    import('../../project/plugins/state.ts'),
    import('../../project/plugins/syntax.ts'),
    import('../worker/script/bundler-code.ts'),
  ])
  const forRendering = withoutBundlerCode(code, calls)
  const importsNode = parseModule(forRendering).body.some(
    (node) => node.type === 'ImportDeclaration' && isBuiltin(String(node.source.value)),
  )
  return importsNode || /\b(?:__require|import)\(/.test(forRendering) || mayKeepState(code, calls)
}

/** Other threads get what the Worker gets. Nothing if a plugin must see every page. */
async function pluginsForThreads({ plugins, registry, log }: Project): Promise<ThreadPlugin[] | undefined> {
  const cast: ThreadPlugin[] = []
  for (const plugin of plugins) {
    const { name, file, credits, module, standIn } = plugin
    const rendersLazily = registry.registrations.get(plugin)?.rendersLazily
    if (rendersLazily && typeof module !== 'string' && (!module || (await needsOneThread(module)))) {
      log.debug(`The pages are rendered on one core, because ${file ?? name} may keep state between them.`)
      return undefined
    }
    // Without the functions that its filters have in the bundler.
    if (standIn) cast.push({ name, file, standIn: JSON.parse(JSON.stringify(standIn)) })
    else if (module) cast.push({ name, file, credits, module })
  }
  return cast
}

/** Nothing if the pages must be rendered in order, by one thread. */
export async function divide({ site, catalogue }: Edition, jobs: PageJob[]): Promise<Shares | undefined> {
  const [needOf, all] = [nodeNeeds(site), catalogue.all]
  // Any page may read a document, and so would need the plugins that only the main thread has.
  if (all.some((listing) => listing.document.collection !== undefined && needOf(listing))) return undefined
  const plugins = await pluginsForThreads(site.project)
  if (!plugins) return undefined

  const reach = new Reach(site, (markup) => READS_CONTENT.test(markup))
  const shareOf = (listing: Listing): keyof Shares => {
    const { document } = listing
    if (document.collection !== undefined) return 'documents'
    return needOf(listing) || reach.inContent(document) || reach.inLayouts(document) ? 'own' : 'pages'
  }
  const shares = new Map(all.map((listing) => [listing.id, shareOf(listing)]))
  return { documents: [], pages: [], own: [], ...Object.groupBy(jobs, ({ id }) => shares.get(id) ?? 'own'), plugins }
}
