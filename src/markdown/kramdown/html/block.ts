import { verbatimHtml } from '../extensions.ts'
import { type Run, WITHIN } from '../run.ts'
import { endOf } from '../source.ts'
import { type Rule, token } from '../tokens.ts'
import { type HtmlElement, htmlElement, type Position } from './element.ts'
import { SPAN_ELEMENTS, usualContent, VOID_ELEMENTS } from './elements.ts'
import { toNative } from './native.ts'
import { contentAskedBy, readEndTag, readStartTag, type StartTag, takeComment } from './tags.ts'

const BEFORE_TAG = / {0,3}(?=<)/y
const LINE_END = /[ \t]*\n/y
const INSTRUCTION_END = /\?>/g

export const blockHtml: Rule = {
  leads: '<',
  read(run) {
    const tagStart = run.source.skip(BEFORE_TAG, run.at)
    if (tagStart < 0) return undefined
    const comment = takeComment(run)
    if (comment) {
      run.take(LINE_END)
      return verbatimHtml(comment, true)
    }
    const tag = readStartTag(run.source, tagStart)
    if (!tag || SPAN_ELEMENTS.has(tag.name)) return undefined
    const element = run.block(openElement(run, tag, 'block'))
    if (isOpen(element)) {
      readContent(run, element)
      run.take(LINE_END)
    }
    return run.document.options.html_to_native ? toNative(element, run) : element
  },
}

const isScriptOrStyle = (name: string): boolean => name === 'script' || name === 'style'
const isOpen = ({ name, isSelfClosed }: HtmlElement): boolean => !isSelfClosed && !isScriptOrStyle(name)

function openElement(run: Run, tag: StartTag, position: Position): HtmlElement {
  const { name, attributes, isSelfClosed, end } = tag
  const looksInside = position === 'block' && run.document.options.parse_block_html
  const element = htmlElement(
    name,
    attributes,
    contentAskedBy(tag) ?? (looksInside ? usualContent(name) : 'raw'),
    position,
  )
  run.at = end
  if (isScriptOrStyle(name)) element.tokens.push(verbatimHtml(takeToEndTag(run, name)))
  else element.isSelfClosed = isSelfClosed || VOID_ELEMENTS.has(name)
  if (element.content === 'block') run.take(LINE_END)
  return element
}

function takeToEndTag(run: Run, name: string): string {
  const closer = run.source.find(new RegExp(`</${name.replaceAll('.', '\\.')}[ \\t-\\r]*>`, 'gi'), run.at)
  const content = run.takeTo(closer?.index ?? run.text.length)
  if (closer) run.at = endOf(closer)
  return content
}

function readContent(run: Run, element: HtmlElement): void {
  if (element.content === 'raw') readRaw(run, element)
  else if (element.content === 'span') run.lexer.leaf(element, takeToEndTag(run, element.name))
  else readBlocks(run, element)
}

/** The end tag counts only at the start of a block. */
function readBlocks(run: Run, { name, tokens }: HtmlElement): void {
  const until = (inner: Run): boolean => {
    const tagStart = inner.source.skip(BEFORE_TAG, inner.at)
    const tag = tagStart < 0 ? undefined : readEndTag(inner.source, tagStart)
    if (tag?.name.toLowerCase() !== name || SPAN_ELEMENTS.has(name)) return false
    inner.at = tag.end
    return true
  }
  const { stoppedAt } = run.lexer.read(run.rules, run.source, {
    at: run.at,
    tokens,
    within: run.within | WITHIN.html,
    until,
  })
  run.at = stoppedAt < 0 ? run.text.length : stoppedAt
}

/** Only the innermost open element can be closed. Any other end tag is text. */
function readRaw(run: Run, root: HtmlElement): void {
  const { source, text } = run
  const open = [root]
  for (let parent = open.at(-1); parent && run.at < text.length; parent = open.at(-1)) {
    const startTag = readStartTag(source, run.at)
    if (startTag) {
      const child = openElement(run, startTag, 'raw')
      parent.tokens.push(child)
      if (isOpen(child) && child.content === 'raw') open.push(child)
      else if (isOpen(child)) readContent(run, child)
      continue
    }
    const endTag = readEndTag(source, run.at)
    if (endTag?.name === parent.name) {
      run.at = endTag.end
      open.pop()
      continue
    }
    const markup = takeComment(run) ?? takeInstruction(run)
    const next = text.indexOf('<', run.at + 1)
    parent.tokens.push(markup ? verbatimHtml(markup) : token('text', run.takeTo(next < 0 ? text.length : next)))
  }
}

function takeInstruction(run: Run): string | undefined {
  const closer = run.text.startsWith('<?', run.at) ? run.source.find(INSTRUCTION_END, run.at + 2) : null
  return closer ? run.takeTo(endOf(closer)) : undefined
}
