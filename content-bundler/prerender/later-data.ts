import type { DocumentId } from '../../src/bundle/format.ts'
import { ownersOf } from '../../src/chain/hooks.ts'
import { beforeRender } from '../../src/render/steps.ts'
import { DocumentDrop } from '../../src/site/document-drop.ts'
import { deepCopy, isCopyOf } from '../../src/values/merge.ts'
import { type Hash, isPlainHash } from '../../src/values/types.ts'
import type { PackMemory } from '../pack/blob-writer.ts'
import type { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'
import { snapshot } from './first-pass.ts'

/** The owners of the `pre_render` hooks that may change a page's data. The built-ins' never mean that for other pages. */
function ownersOfWriters({ project: { plugins, registry } }: Site): Set<string> {
  const owners = plugins.flatMap((plugin) => {
    const { code, file } = plugin
    if (code !== undefined && !/\bdata\b|\.page\b|\bpage\s*[:}]/.test(code)) return []
    const hooks = registry.registrations.get(plugin)?.hooks ?? []
    return hooks
      .filter(({ event, bundleTime }) => event === 'pre_render' && (file !== undefined || bundleTime))
      .flatMap(({ owners }) => owners)
  })
  return new Set(owners.filter((owner) => owner !== 'site'))
}

/**
 * In Jekyll, what a `pre_render` hook sets in a page's data is seen by the pages rendered after it, such as listings. So
 * the bundler runs those hooks alone, and keeps what they set. No page is rendered.
 */
export async function settleLaterData(site: Site, memory: PackMemory): Promise<void> {
  const owners = ownersOfWriters(site)
  if (owners.size === 0) return
  const { catalogue, renderer } = await snapshot(site, memory)
  const documents = new Map(catalogue.all.map(({ id, document }) => [id, document]))
  // No page comes after the last.
  for (const { id, document } of catalogue.all.slice(0, -1)) {
    if (!ownersOf(document).some((owner) => owners.has(owner))) continue
    try {
      const view = await renderer.visit().open(id, 'content')
      const before = deepCopy(view.page.data)
      await beforeRender(view)
      const after = view.page.data
      const changed = Object.keys({ ...before, ...after }).filter((key) => !isCopyOf(after[key], before[key]))
      if (changed.length === 0) continue
      const written = changed.map((key) => [key, inBundlerTerms(after[key], documents)])
      document.laterData = { ...document.laterData, ...Object.fromEntries(written) }
    } catch {
      // The hook fails again, and is reported, when its page is rendered.
    }
  }
}

function inBundlerTerms(value: unknown, documents: Map<DocumentId, Document>): unknown {
  const convert = (item: unknown): unknown => inBundlerTerms(item, documents)
  if (value instanceof DocumentDrop) return documents.get(value.id)
  if (Array.isArray(value)) return value.map(convert)
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, convert(item)]))
  if (!isPlainHash(value)) return value
  return Object.fromEntries(Object.entries(value as Hash).map(([key, item]) => [key, convert(item)]))
}
