import { posix } from 'node:path'
import type { Page, SourceSite } from '../../../src/api/types.ts'
import { basename, dirname, withoutExtension } from '../../../src/values/paths.ts'
import { escapePath } from '../../../src/values/uri.ts'
import type { Compiled } from './compile.ts'

/** The format of a page that stands for a source map. Its content is the URL of its stylesheet. */
export const MAP_FORMAT = 'sass-source-map'

const EMPTY_MAP = JSON.stringify({ version: 3, sources: [], names: [], mappings: '' })

/** The `.css.map` pages of one bundle. They come after all other pages, so each finds its stylesheet compiled. */
export class SourceMaps {
  readonly #byStylesheet = new Map<string, string>()

  addPages(site: SourceSite): void {
    const stylesheets = site.pages.filter(({ sourceFormat }) => sourceFormat === 'scss' || sourceFormat === 'sass')
    if (stylesheets.length === 0) return
    const taken = new Set([...site.pages, ...site.staticFiles].map(({ url }) => url))
    for (const { path, url, data } of stylesheets) {
      if (!url.endsWith('.css') || taken.has(`${url}.map`)) continue
      const page = site.addPage({ path: `${withoutExtension(path)}.css.map`, content: url })
      // As in Jekyll it has its stylesheet's front matter, and so shows in the same menus.
      page.data = { ...data, format: MAP_FORMAT }
      if (page.url !== `${url}.map`) page.data.permalink = `${url}.map`
      this.#byStylesheet.set(url, EMPTY_MAP)
    }
  }

  has(stylesheetUrl: string): boolean {
    return this.#byStylesheet.has(stylesheetUrl)
  }

  get(stylesheetUrl: string): string {
    return this.#byStylesheet.get(stylesheetUrl) ?? EMPTY_MAP
  }

  /** Keeps a stylesheet's map, and gives the comment that leads to it. */
  link({ url, file }: Page, map: NonNullable<Compiled['map']>): string {
    const sources = map.sources.map((source) => escapePath(posix.relative(`/${dirname(file)}`, `/${source}`)))
    this.#byStylesheet.set(url, JSON.stringify({ ...map, sources, file: basename(url) }))
    return `/*# sourceMappingURL=${basename(url)}.map */`
  }
}
