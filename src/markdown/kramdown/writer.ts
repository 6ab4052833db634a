import { Parser, type RendererExtensionFunction } from 'marked'
import { resolveAttributes } from './attribute-lists.ts'
import type { Document } from './document.ts'
import { attributesHtml } from './escape.ts'
import type { Options } from './options.ts'
import type { Attributes, Renderer, Token } from './tokens.ts'

export type Renderers = Record<string, RendererExtensionFunction>

export function toRenderers(renderers: Renderer[]): Renderers {
  const toExtension = (renderer: Renderer): RendererExtensionFunction =>
    function (token) {
      return renderer.write(token as Token, this.parser as Writer)
    }
  return Object.fromEntries(renderers.map((renderer) => [renderer.type, toExtension(renderer)]))
}

export interface CitedNote {
  number: number
  citations: number
}

/** marked's parser, with what kramdown's renderers share. One serves one conversion. */
export class Writer extends Parser {
  readonly document: Document
  readonly settings: Options
  depth = 0
  /** GFM's line breaks do not reach into HTML or footnotes. */
  breaksLines: boolean
  /** Directly inside an element whose content is not Markdown. */
  isVerbatim = false
  /** The lists that stand in for the table of contents and the footnotes. Only the first of each counts. */
  contentsPlace: Token | undefined
  notesPlace: Token | undefined
  /** The list of footnotes, when it is known ahead of its place. */
  notesHtml = ''
  readonly citedNotes = new Map<string, CitedNote>()
  abbreviationPattern: RegExp | undefined

  constructor(document: Document, renderers: Renderers) {
    super({ extensions: { renderers, childTokens: {} } })
    this.document = document
    this.settings = document.options
    this.breaksLines = this.settings.input === 'gfm'
  }

  get indent(): string {
    return '  '.repeat(this.depth)
  }

  spans(tokens: Token[]): string {
    return this.parseInline(tokens)
  }

  blocks(tokens: Token[], depth = this.depth + 1): string {
    const outer = this.depth
    this.depth = depth
    const html = this.parse(visible(tokens))
    this.depth = outer
    return html
  }

  /** kramdown fills such a place in last, so its line break is not seen by the element around it. */
  endsInPlaceholder(tokens: Token[]): boolean {
    const last = this.contentsPlace || this.notesPlace ? visible(tokens).at(-1) : undefined
    return last !== undefined && (last === this.contentsPlace || last === this.notesPlace)
  }

  attributesOf(token: Token): Attributes {
    return resolveAttributes(token, this.document)
  }

  startTag(name: string, token: Token, end = '>'): string {
    return `<${name}${token.attributes || token.lists ? attributesHtml(this.attributesOf(token)) : ''}${end}`
  }

  element(name: string, token: Token, content = this.spans(token.tokens)): string {
    return `${this.startTag(name, token)}${content}</${name}>`
  }

  /** HTML on a line of its own. */
  line(html: string): string {
    return `${this.indent}${html}\n`
  }

  /** An element whose blocks are indented between its tags. */
  container(name: string, token: Token, content = this.blocks(token.tokens)): string {
    return this.line(this.element(name, token, `\n${content}${this.indent}`))
  }
}

/** Definitions and other markers leave no trace, and the blank lines around them become one. */
export function visible(blocks: Token[]): Token[] {
  const kept: Token[] = []
  for (const block of blocks) {
    const isHidden = block.type === 'marker' || block.type === 'definition'
    if (!isHidden && (block.type !== 'blank' || kept.at(-1)?.type !== 'blank')) kept.push(block)
  }
  return kept
}
