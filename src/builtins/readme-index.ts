import { definePlugin, type SourceSite } from '../api/index.ts'
import { addPageFrom, isMarkdown, plainMarkdownFiles, removeFiles, stemOf } from './support/site.ts'
import { optionsOf } from './support/values.ts'

const DEFAULTS = { enabled: true, remove_originals: false, with_frontmatter: false }

const isReadme = ({ path }: { path: string }): boolean => stemOf(path).toLowerCase() === 'readme'

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.readme_index, DEFAULTS)

  plugin.generator(
    (site) => {
      if (options.enabled === false) return
      const claimFolder = folderClaims(site)
      const withFrontMatter = options.with_frontmatter === true ? site.pages.filter(isReadme).filter(isMarkdown) : []
      const converted = plainMarkdownFiles(site).filter((file) => {
        const permalink = isReadme(file) && claimFolder(file.url)
        const page = permalink && addPageFrom(site, file)
        if (page) page.data.permalink = permalink
        return page
      })
      if (options.remove_originals === true) removeFiles(site, converted)
      for (const page of withFrontMatter) {
        const permalink = claimFolder(page.url)
        if (permalink) page.data.permalink = permalink
      }
    },
    { priority: 'low' },
  )
})

/** Gives a function that gives the folder of a URL, once, if the folder has no index. */
function folderClaims({ pages, staticFiles }: SourceSite): (url: string) => string | undefined {
  const urls = [...pages, ...staticFiles].map(({ url }) => url.toLowerCase())
  const taken = new Set(urls.map((url) => url.replace(/\/index\.(?:html?|xhtml|xml)$/, '/')))
  return (url) => {
    const folder = url.slice(0, url.lastIndexOf('/', url.length - 2) + 1)
    if (taken.has(folder.toLowerCase())) return undefined
    taken.add(folder.toLowerCase())
    return folder
  }
}
