import { definePlugin, type RenderContext } from '../../api/index.ts'
import { isSet, listOf, optionsOf, textOf } from '../support/values.ts'
import { type Element, isElement, type Node, parseFragment } from './fragment.ts'
import { writeFragment } from './write-fragment.ts'

const DEFAULTS = {
  min_level: 1,
  max_level: 6,
  ordered_list: false,
  no_toc_section_class: 'no_toc_section' as unknown,
  list_id: 'toc',
  list_class: 'section-nav',
  sublist_class: '',
  item_class: 'toc-entry',
  item_prefix: 'toc-',
}
type Options = typeof DEFAULTS

interface Heading {
  element: Element
  level: number
  text: string
  id: string
}

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.toc, DEFAULTS)
  const read = (html: unknown): { nodes: Node[]; headings: Heading[] } => {
    const nodes = parseFragment(textOf(html))
    return { nodes, headings: findHeadings(nodes, options) }
  }
  const listOnly = (html: unknown, { site }: RenderContext): string =>
    writeList(read(html).headings, options, site.filters.escape)
  const withAnchors = (html: unknown): string => {
    const { nodes, headings } = read(html)
    for (const { element, id } of headings) element.children.unshift(anchorTo(id))
    return writeFragment(nodes)
  }

  plugin.tag('toc', async (tag) => (isSet(tag.page.data.toc) ? listOnly(await tag.evaluate('page.content'), tag) : ''))
  plugin.liquidFilter('toc_only', function (html) {
    return this.page.data.toc === true ? listOnly(html, this) : ''
  })
  plugin.liquidFilter('inject_anchors', function (html) {
    return this.page.data.toc === true ? withAnchors(html) : html
  })
  plugin.liquidFilter('toc', function (html) {
    return this.page.data.toc === true ? listOnly(html, this) + withAnchors(html) : html
  })
})

const classesOf = ({ attributes }: Element): string[] => attributes.get('class')?.split(/\s+/) ?? []

function textIn(node: Node): string {
  if (typeof node === 'string') return node
  return isElement(node) ? node.children.map(textIn).join('') : ''
}

function findHeadings(nodes: Node[], options: Options): Heading[] {
  const skipped = listOf(options.no_toc_section_class).map(textOf)
  const uses = new Map<string, number>()
  const idFrom = (text: string): string => {
    const words = text.toLowerCase().replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
    const id = encodeURIComponent(words.replaceAll(' ', '-'))
    const earlier = uses.get(id) ?? 0
    uses.set(id, earlier + 1)
    return earlier === 0 ? id : `${id}-${earlier}`
  }

  const headings: Heading[] = []
  const visit = (element: Element): void => {
    const [level, classes] = [Number(/^h(\d)$/.exec(element.name)?.[1]), classesOf(element)]
    if (level >= options.min_level && level <= options.max_level && !classes.includes('no_toc')) {
      const text = textIn(element)
      headings.push({ element, level, text, id: element.attributes.get('id') ?? idFrom(text) })
    }
    if (!classes.some((name) => skipped.includes(name))) element.children.filter(isElement).forEach(visit)
  }
  nodes.filter(isElement).forEach(visit)
  return headings
}

function anchorTo(id: string): Element {
  const icon = { name: 'span', attributes: new Map([['class', 'octicon octicon-link']]), children: [] }
  const attributes = new Map(Object.entries({ class: 'anchor', href: `#${id}`, 'aria-hidden': 'true' }))
  return { name: 'a', attributes, children: [icon] }
}

function writeList(all: Heading[], options: Options, escapeHtml: (text: string) => string): string {
  const list = isSet(options.ordered_list) ? 'ol' : 'ul'
  const sublist = options.sublist_class === '' ? `<${list}>` : `<${list} class="${options.sublist_class}">`

  /** A heading holds the deeper ones that follow it. */
  const writeItems = (headings: Heading[]): string => {
    let html = ''
    for (let index = 0, end = 1; index < headings.length; index = end++) {
      const { level, id, text } = headings[index] as Heading
      while ((headings[end]?.level ?? 0) > level) end++
      const inner = end > index + 1 ? `\n${sublist}\n${writeItems(headings.slice(index + 1, end))}</${list}>\n` : ''
      const link = `<a href="#${id.replaceAll('"', '&quot;')}">${escapeHtml(text)}</a>`
      html += `<li class="${options.item_class} ${options.item_prefix}h${level}">${link}${inner}</li>\n`
    }
    return html
  }
  return `<${list} id="${options.list_id}" class="${options.list_class}">\n${writeItems(all)}</${list}>`
}
