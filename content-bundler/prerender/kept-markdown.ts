import { hash } from 'node:crypto'
import { markdownSettings } from '../../src/markdown/index.ts'
import { ENGINE } from '../../src/plugin/plugin-api.ts'
import type { OpenSite } from '../../src/render/open-site.ts'
import { inspect } from '../../src/values/text.ts'
import type { KeptWork } from '../project/kept-work/index.ts'

/** A shorter text is converted as quickly as it is looked up. */
const SHORTEST_TEXT = 500

/** Has the built-in Markdown filter take what earlier bundles converted. Plugins' filters around it run as always. */
export function keepMarkdown({ registry, config }: OpenSite, kept: KeptWork): void {
  const engine = [...registry.registrations.values()].find(({ module }) => module.name === ENGINE && !module.file)
  const filter = engine?.filters.find(({ name }) => name === 'markdown')
  if (!filter) return
  const [convert, settings] = [filter.run, hash('sha256', inspect(markdownSettings(config)))]
  filter.run = (text, context) => {
    if (text.length < SHORTEST_TEXT || !text.isWellFormed()) return convert(text, context)
    const key = kept.keyFor(`markdown ${settings} ${text}`)
    const known = kept.get(key)
    if (known !== undefined) return known
    const html = convert(text, context)
    if (typeof html === 'string') kept.set(key, html)
    return html
  }
}
