import { globSync } from 'node:fs'
import type { Data, Plugin } from '../../../src/api/index.ts'
import { hashOf, isSet, textOf } from '../../../src/builtins/support/values.ts'
import { deepMerge } from '../../../src/values/merge.ts'
import { parseYamlIn } from './support.ts'

/** The half of jekyll-timeago that reads the site's own translations. The rest is in src/builtins. */
export default function timeagoTranslations(plugin: Plugin): void {
  plugin.hook('site', 'post_read', (site) => {
    const options = hashOf(site.config.jekyll_timeago)
    if (!isSet(options.translations_path)) return
    let translations: Data = {}
    for (const file of globSync(textOf(options.translations_path).replace(/^\/+/, ''), { cwd: site.source }).sort()) {
      translations = deepMerge(translations, hashOf(parseYamlIn(site, site.readFile(file) ?? '', file)))
    }
    site.config.jekyll_timeago = { ...options, translations }
  })
}
