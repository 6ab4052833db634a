import { definePlugin, type SourceSite } from '../api/index.ts'
import { isMarkdown, writtenDocuments } from './support/site.ts'
import { listOf, optionsOf, textOf } from './support/values.ts'

const DEFAULTS = { enabled: true, collections: false, exclude: [], literal_paths: false }

/** What opens a link's text, what ends the search for its end, and the path in `](path#fragment "title")`. */
const INLINE_PARTS = /\[|\n|\]\(((?:\([^\]()#"\n]*\)|[^\])#"\n])*)(?=[)#"])/g
/** The start of `[label]: path#fragment "title"`. */
const DEFINITION = /^[ \t]*(\[[^\]\n]*\]: )([^#"\r\n]+)/gm

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.relative_links, DEFAULTS)

  plugin.generator(
    (site) => {
      if (options.enabled === false) return
      const excluded = listOf(options.exclude).map(textOf)
      const documents = writtenDocuments(site)
      const isLiteral = options.literal_paths === true
      const urlOf = urlFinder(site, [...site.pages, ...site.staticFiles, ...documents], isLiteral)
      for (const page of options.collections === true ? [...site.pages, ...documents] : site.pages) {
        if (!isMarkdown(page) || (excluded.length > 0 && site.matches(excluded, page.path))) continue
        page.content = replacePaths(page.content, (path) => urlOf(path, page.path), isLiteral)
      }
    },
    { priority: 'lowest' },
  )
})

/**
 * Gives a function that gives the URL of the file that a link on the page `from` names. Before its version 0.7, the gem
 * takes a path literally: it decodes nothing, and starts at the page's folder even after a slash.
 */
function urlFinder(
  { filters }: SourceSite,
  targets: { path: string; url: string }[],
  isLiteral: boolean,
): (link: string, from: string) => string | undefined {
  let byPath: Map<string, { url: string }> | undefined
  const find = (link: string, from: string): string | undefined => {
    if (link === '' || /^[a-z][a-z\d+.-]*:/i.test(link)) return undefined
    const segments = link.startsWith('/') && !isLiteral ? [] : from.split('/').slice(0, -1)
    for (const segment of link.split('/')) {
      if (segment === '..' && segments.pop() === undefined) return undefined
      if (!/^\.{0,2}$/.test(segment)) segments.push(isLiteral ? segment : filters.url_decode(segment))
    }
    // Reversed, so that a page goes before the file that it was made from.
    byPath ??= new Map(targets.map((target) => [target.path.replace(/^\//, '').normalize(), target] as const).reverse())
    const target = byPath.get(segments.join('/').normalize())
    return target && filters.relative_url(target.url)
  }
  // The gem takes a plus for a space, so it never finds a name that has one.
  return (link, from) => find(link, from) ?? find(link.replaceAll('+', '%2B'), from)
}

function replacePaths(markdown: string, urlOf: (path: string) => string | undefined, isLiteral: boolean): string {
  const replaced = (written: string, next: string | undefined): string | undefined => {
    // Taken literally, a title or an angle bracket is a part of the path.
    if (isLiteral && (next === '"' || written.startsWith('<'))) return undefined
    const opener = written.startsWith('<') ? '<' : ''
    const path = opener ? written.trimEnd().slice(1).replace(/>$/, '') : written.trimEnd()
    const url = urlOf(path)
    return url && opener + url + written.slice(opener.length + path.length)
  }
  let isInText = false
  const inline = (part: string, path: string | undefined, at: number): string => {
    // Taken literally, a path ends at its first closing bracket.
    const isWhole = path !== undefined && !(isLiteral && path.includes(')'))
    const url = isInText && isWhole && replaced(path, markdown[at + part.length])
    isInText = part === '['
    return url ? `](${url}` : part
  }
  const definition = (whole: string, label: string, path: string, at: number, text: string): string => {
    const url = replaced(path, text[at + whole.length])
    if (url === undefined) return whole
    // The gem puts a blank line before a definition that it changes.
    return `${text.endsWith('\n\n', at) ? '' : '\n'}${label}${url}`
  }
  const linked = markdown.includes('](') ? markdown.replace(INLINE_PARTS, inline) : markdown
  return linked.includes(']: ') ? linked.replace(DEFINITION, definition) : linked
}
