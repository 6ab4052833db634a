import { deepCopy } from '../../../src/values/merge.ts'
import { slugify } from '../../../src/values/slugify.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import type { Document } from '../model/document.ts'
import { type Collection, groupByTerm, type Site } from '../model/site.ts'
import { inListedOrder } from '../read/order.ts'

/** A page for each tag and category of a collection that gives them a `permalink`. */
export function addTaxonomyPages(site: Site, collection: Collection): Document[] {
  return ['tags', 'categories'].flatMap((taxonomy) => {
    const settings = toPlainHash(collection.metadata[taxonomy])
    if (typeof settings.permalink !== 'string') return []
    const groups = groupByTerm(inListedOrder(site, collection), taxonomy, toText)
    const terms = [...groups].sort(([left], [right]) => compareStrings(left, right))
    const pages = terms.map(([title, posts]): [string, Document] => {
      // A name made of symbols only has no slug, and would take the address of the folder above.
      const slug = slugify(title) || Buffer.from(title).toString('hex')
      const page = site.addPage({
        path: `_${collection.label}/${taxonomy}/${slug}.html`,
        type: `${collection.label}.${taxonomy}`,
        data: { ...deepCopy(settings), title, slug, posts },
        placeholders: {
          slug,
          name: slug,
          title: slugify(title, 'pretty', { keepCase: true }),
          collection: collection.label,
        },
      })
      return [title, page]
    })
    collection.terms[taxonomy] = new Map(pages)
    return pages.map(([, page]) => page)
  })
}
