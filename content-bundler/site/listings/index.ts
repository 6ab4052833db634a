import { locate, toProblem } from '../../../src/errors.ts'
import type { Site } from '../model/site.ts'
import { paginate } from './pagination.ts'
import { addTaxonomyPages } from './taxonomies.ts'

/** The pages that list other things. They come after the generators, whose additions they may list. */
export function addListingPages(site: Site): void {
  const termPages = new Set([...site.collections.values()].flatMap((collection) => addTaxonomyPages(site, collection)))
  for (const page of [...site.documents, ...site.pages]) {
    // A tag's page has its `paginate` from the configuration.
    if ((termPages.has(page) ? page.data : page.extensionKeys).paginate === undefined) continue
    try {
      paginate(site, page, termPages.has(page))
    } catch (error) {
      site.project.log.error(toProblem(locate(error, { file: page.file })))
    }
  }
}
