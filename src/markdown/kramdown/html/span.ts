import { verbatimHtml } from '../extensions.ts'
import type { Run } from '../run.ts'
import type { Rule } from '../tokens.ts'
import { type HtmlElement, htmlElement } from './element.ts'
import { BLOCK_ELEMENTS, usualContent, VOID_ELEMENTS } from './elements.ts'
import { toNative } from './native.ts'
import { contentAskedBy, readEndTag, readStartTag, type StartTag, takeComment } from './tags.ts'

export const spanHtml: Rule = {
  leads: '<',
  start: /</y,
  read(run) {
    const comment = takeComment(run)
    if (comment) return verbatimHtml(comment)
    const strayEnd = readEndTag(run.source, run.at)
    if (strayEnd) return run.plain(run.takeTo(strayEnd.end))
    const tag = readStartTag(run.source, run.at)
    if (!tag) return undefined
    const written = run.takeTo(tag.end)
    if (BLOCK_ELEMENTS.has(tag.name)) return run.plain(written)

    const { name, attributes } = tag
    if (written.includes('\n')) for (const [key, value] of attributes) attributes.set(key, value.replace(/\n+/g, ' '))
    const element = htmlElement(name, attributes, holdsMarkdown(run, tag) ? 'span' : 'raw', 'inline')
    if (!tag.isSelfClosed && !VOID_ELEMENTS.has(name)) readContent(run, element)
    return run.document.options.html_to_native ? toNative(element, run) : element
  },
}

function holdsMarkdown({ parent, document }: Run, tag: StartTag): boolean {
  const asked = tag.markdown === 'block' ? undefined : contentAskedBy(tag)
  if (asked) return asked !== 'raw'
  return parent !== 'raw' && usualContent(tag.name) !== 'raw' && document.options.parse_span_html
}

/** An element that is never closed takes the rest of its block. */
function readContent(run: Run, { name, content, tokens }: HtmlElement): void {
  const until = (inner: Run): boolean => {
    const tag = readEndTag(inner.source, inner.at)
    if (tag?.name === name) inner.at = tag.end
    return tag?.name === name
  }
  const { lexer, source, at, within } = run
  const rules = content === 'raw' ? lexer.grammar.tagsOnly : lexer.grammar.spans
  const { stoppedAt } = lexer.read(rules, source, { at, tokens, within, parent: content, until })
  run.at = stoppedAt < 0 ? run.text.length : stoppedAt
}
