import type { MarkedOptions, Parser, Token, TokenizerExtensionFunction } from 'marked'

const DEFINITION =
  /^ {0,3}\[\^([^\]\s]+)\]:[ \t]*(.*(?:\n(?! {0,3}(?:\[\^|[#>]|[-+*] |```)).*\S.*|(?:\n[ \t]*)*\n(?: {4}|\t).*)*)/
const REFERENCE = /^\[\^([^\][\s]+)\]/

/** The footnotes of one conversion. */
export class Notes {
  readonly defined = new Map<string, Token[]>()
  readonly #numbers = new Map<string, number>()

  cite(name: string): string {
    const number = this.#numbers.get(name) ?? this.#numbers.size + 1
    this.#numbers.set(name, number)
    return `<sup class="footnote-ref"><a href="#fn${number}" id="fnref${number}">${number}</a></sup>`
  }

  html(parser: Parser): string {
    let items = ''
    for (const [name, number] of this.#numbers) {
      const blocks = this.defined.get(name)?.filter((block) => block.type !== 'space') ?? []
      const backlink = `<a href="#fnref${number}" class="footnote-backref">↩</a>`
      const last = blocks.at(-1)
      const content =
        last?.type === 'paragraph'
          ? `${parser.parse(blocks.slice(0, -1))}<p>${parser.parseInline(last.tokens ?? [])} ${backlink}</p>`
          : parser.parse(blocks) + backlink
      items += `<li id="fn${number}">\n${content}\n</li>\n`
    }
    return items && `<section class="footnotes">\n<ol>\n${items}</ol>\n</section>\n`
  }
}

export function footnoteExtensions(notes: Notes): MarkedOptions['extensions'] {
  const definition: TokenizerExtensionFunction = function (text) {
    const [raw, name, content = ''] = DEFINITION.exec(text) ?? []
    if (!raw || !name) return undefined
    const blocks = this.lexer.blockTokens(content.replace(/^(?: {4}|\t)/gm, ''), [])
    if (!notes.defined.has(name.toLowerCase())) notes.defined.set(name.toLowerCase(), blocks)
    return { type: 'space', raw }
  }
  const reference: TokenizerExtensionFunction = (text) => {
    const [raw, name] = REFERENCE.exec(text) ?? []
    return raw && name && notes.defined.has(name.toLowerCase())
      ? { type: 'footnote', raw, name: name.toLowerCase() }
      : undefined
  }
  return {
    block: [definition],
    inline: [reference],
    renderers: { footnote: ({ name }) => notes.cite(name) },
    childTokens: {},
  }
}
