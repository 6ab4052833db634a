import { highlightForKramdown } from '../../highlight/kramdown.ts'
import { lstrip, strip } from '../../values/strings.ts'
import { chomp } from '../characters.ts'
import { attributesHtml, escapeCode } from './escape.ts'
import type { Attributes, Renderer, Token } from './tokens.ts'
import type { Writer } from './writer.ts'

export interface CodeBlock extends Token {
  /** A fence's language, with any options: `php?start_inline=1`. */
  info?: string
}

const LANGUAGE_CLASS = /\blanguage-([^ \t-\r]+)/

export function languageOf(attributes: Attributes): string | undefined {
  return LANGUAGE_CLASS.exec(attributes.get('class') ?? '')?.[1]
}

/** The highlighted code, if it can be had. It then adds the highlighter's classes to `attributes`. */
export function highlighted(
  code: CodeBlock,
  kind: 'block' | 'span',
  language: string | undefined,
  attributes: Attributes,
  { settings }: Writer,
): string | undefined {
  const result = highlightForKramdown(code.text, code.info ?? language, kind, settings)
  if (!result) return undefined
  const classes = lstrip(`${attributes.get('class') ?? ''} highlighter-rouge`)
  const shown = language ?? result.language
  attributes.set('class', shown ? `language-${shown} ${classes.replace(/^language-\S+ ?/, '')}` : classes)
  return result.html
}

export const codeBlock: Renderer<CodeBlock> = {
  type: 'codeBlock',
  write(code, out) {
    const attributes = out.attributesOf(code)
    const classes = attributes.get('class') ?? ''
    const language = languageOf(attributes)
    if (language) {
      const others = strip(classes.replace(LANGUAGE_CLASS, ''))
      if (others) attributes.set('class', others)
      else attributes.delete('class')
    }
    const html = highlighted(code, 'block', language, attributes, out)
    if (html !== undefined) return out.line(`<div${attributesHtml(attributes)}>${html}${out.indent}</div>`)

    const escaped = chomp(escapeCode(code.text))
    const content = /\bshow-whitespaces\b/.test(classes) ? showWhiteSpace(escaped) : escaped
    const codeAttributes = attributesHtml(new Map(language ? [['class', `language-${language}`]] : []))
    return out.line(`<pre${attributesHtml(attributes)}><code${codeAttributes}>${content}\n</code></pre>`)
  },
}

function showWhiteSpace(code: string): string {
  return code.replace(/[ \t]+/g, (gap, at: number) => {
    const isLineEdge = (index: number): boolean => (code[index] ?? '\n') === '\n'
    const trailing = isLineEdge(at + gap.length) ? '-r' : ''
    const side = isLineEdge(at - 1) ? '-l' : trailing
    const shown = (space: string): string =>
      space === '\t' ? `<span class="ws-tab${side}">\t</span>` : `<span class="ws-space${side}">&#8901;</span>`
    return Array.from(gap, shown).join('')
  })
}
