import type { Data, SourceSite } from '../../../../src/api/index.ts'
import { stemOf } from '../../../../src/builtins/support/site.ts'
import { hashOf, isSet, listOf, textOf } from '../../../../src/builtins/support/values.ts'
import { deepMerge } from '../../../../src/values/merge.ts'
import { readFrontMatter } from '../support.ts'
import type { Template } from './pages.ts'
import { isListable, normalize, termsOf } from './selection.ts'

/** For each section of `autopages`: the setting of `pagination` that it fills, its placeholder, and its defaults. */
const KINDS = {
  tags: { setting: 'tag', placeholder: ':tag', layout: 'autopage_tags.html', title: 'Posts tagged with :tag' },
  categories: {
    setting: 'category',
    placeholder: ':cat',
    layout: 'autopage_category.html',
    title: 'Posts in category :cat',
  },
  collections: {
    setting: 'collection',
    placeholder: ':coll',
    layout: 'autopage_collection.html',
    title: 'Posts in collection :coll',
  },
}

/** Each name in lower case, with its first spelling. */
function namesOf(site: SourceSite, kind: string): Map<string, string> {
  const names = new Map<string, string>()
  for (const document of site.documents.filter(isListable)) {
    for (const written of kind === 'collections' ? [textOf(document.collection)] : termsOf(document, kind)) {
      if (!names.has(normalize(written))) names.set(normalize(written), written)
    }
  }
  return names
}

/** A template for each tag, category and collection, in each of the layouts for its kind. */
export function* autopages(site: SourceSite, pagination: Data): Iterable<Template> {
  const sections = hashOf(site.config.autopages)
  if (!isSet(sections.enabled)) return
  for (const [kind, { setting, placeholder, layout, title }] of Object.entries(KINDS)) {
    const defaults = { enabled: true, layouts: [layout], title, permalink: `/${setting}/${placeholder}` }
    const options = deepMerge({ ...defaults, slugify: { mode: 'none' } }, hashOf(sections[kind]))
    if (!isSet(options.enabled)) continue
    const layouts = listOf(options.layouts).map((name) => {
      const file = `_layouts/${textOf(name)}`
      return { file, data: readFrontMatter(site, file).data }
    })

    for (const [name, display_name] of namesOf(site, kind)) {
      const slug = site.filters.slugify(name, hashOf(options.slugify).mode)
      const fill = (pattern: unknown): string => textOf(pattern).replace(placeholder, () => slug)
      for (const { file, data } of layouts) {
        const own = deepMerge(options, hashOf(data.autopages))
        const permalink = fill(own.permalink)
        yield {
          file,
          line: 1,
          content: '',
          folder: permalink.replace(/\/?$/, '/'),
          data: {
            ...data,
            permalink,
            layout: stemOf(file),
            title: fill(own.title),
            pagination: { ...deepMerge(pagination, hashOf(data.pagination)), [setting]: name },
            autopage: { layout_path: file, display_name },
          },
        }
      }
    }
  }
}
