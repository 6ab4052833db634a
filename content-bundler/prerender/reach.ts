import { type TemplateKind, templateKey } from '../../src/bundle/format.ts'
import { hasLiquid } from '../../src/liquid/engine.ts'
import { splitIncludeMarkup } from '../../src/liquid/tags/include.ts'
import { toText } from '../../src/values/text.ts'
import type { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'
import { namePattern } from '../site/name-pattern.ts'

const MARKUP = /\{\{.*?(?:\}\}|$)|\{%.*?(?:%\}|$)/gs
const UNREAD = /\{%-?\s*(raw|comment)\s*-?%\}.*?(?:\{%-?\s*end\1\s*-?%\}|$)/gs
const INCLUDE = /(?<=^\{%-?\s*|\n\s*)include(_relative|_cached)?\s+(.*?)\s*(?:-?%\}|$)/gm

/**
 * Answers whether a page's Liquid could meet some kind of markup, from the text alone. It errs toward yes: it follows
 * every branch, and an include with a computed name may be any file that fits.
 */
export class Reach {
  readonly #site: Site
  readonly #matches: (markup: string) => boolean
  readonly #layouts = new Map<string, boolean>()
  readonly #includes = new Map<string, boolean>()

  /** `matches` gets all the tags and outputs of one template, a line each. */
  constructor(site: Site, matches: (markup: string) => boolean) {
    this.#site = site
    this.#matches = matches
  }

  inContent(document: Document): boolean {
    const { content, data } = document
    return (
      document.hasLiquid && data.render_with_liquid !== false && this.#inText(content, (key) => this.#fromInclude(key))
    )
  }

  inLayouts({ data }: Document): boolean {
    return this.#fromLayout(toText(data.layout))
  }

  #fromLayout(name: string): boolean {
    const layout = this.#site.templates.get(templateKey('layout', name))
    if (!layout) return false
    if (!this.#layouts.has(name)) {
      // Ends a cycle of layouts.
      this.#layouts.set(name, false)
      const own = this.#inText(layout.body, (key) => this.#fromInclude(key))
      this.#layouts.set(name, own || this.#fromLayout(toText(layout.data?.layout)))
    }
    return this.#layouts.get(name) === true
  }

  #fromInclude(start: string): boolean {
    const seen = new Set<string>()
    const visit = (key: string): boolean =>
      !seen.has(key) && seen.add(key) && this.#inText(this.#site.templates.get(key)?.body, visit)
    const found = this.#includes.get(start) ?? visit(start)
    this.#includes.set(start, found)
    return found
  }

  #inText(text: unknown, follow: (key: string) => boolean): boolean {
    if (typeof text !== 'string' || !hasLiquid(text)) return false
    const markups = text.replace(UNREAD, '').match(MARKUP) ?? []
    if (this.#matches(markups.join('\n'))) return true
    return markups.some((markup) =>
      [...markup.matchAll(INCLUDE)].some(([, variant, rest = '']) =>
        this.#keysFor(variant === '_relative' ? 'file' : 'include', splitIncludeMarkup(rest)[0]).some(follow),
      ),
    )
  }

  #keysFor(kind: TemplateKind, written: string): string[] {
    const name = written.replace(/^\//, '')
    if (kind === 'include' && !name.includes('{{')) return [templateKey(kind, name)]
    const couldBe = namePattern(kind === 'file' ? `file:{{ folder }}${name}` : `include:${name}`)
    return [...this.#site.templates.keys()].filter((key) => couldBe.test(key))
  }
}
