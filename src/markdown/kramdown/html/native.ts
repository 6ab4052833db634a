import { lstrip, rstrip, SPACES } from '../../../values/strings.ts'
import { isBlank, isSpace } from '../../characters.ts'
import { checkDepth } from '../../depth.ts'
import { type Run, WITHIN } from '../run.ts'
import { Source } from '../source.ts'
import { type Token, token, tokenWith } from '../tokens.ts'
import { type HtmlElement, isElement } from './element.ts'
import { BLOCK_ELEMENTS, SPAN_ELEMENTS, setOf, usualContent } from './elements.ts'

// The option `html_to_native`: HTML is tidied, and written as the Markdown that means the same would be.

const COUNTERPARTS = new Map<string, Partial<Token & { name: string }>>([
  ['blockquote', { type: 'blockquote' }],
  ['hr', { type: 'horizontalRule' }],
  ['br', { type: 'lineBreak' }],
  ['img', { type: 'image' }],
  ['a', { type: 'link' }],
  ['dl', { type: 'definitionList' }],
  ['dt', { type: 'term' }],
  ['table', { type: 'table' }],
  ...['ul', 'ol'].map((name) => [name, { type: 'list', name }] as const),
  ...['li', 'dd'].map((name) => [name, { type: 'item', name }] as const),
  ...['em', 'i'].map((name) => [name, { type: 'emphasis', text: 'em' }] as const),
  ...['strong', 'b'].map((name) => [name, { type: 'emphasis', text: 'strong' }] as const),
  ...['thead', 'tbody', 'tfoot', 'tr'].map((text) => [text, { type: 'tablePart', text }] as const),
  ...['th', 'td'].map((text) => [text, { type: 'tableCell', text }] as const),
])
const HOLD_NO_TEXT = setOf('colgroup dl head hgroup html ol optgroup select table tbody tfoot thead tr ul')
const HOLD_PARAGRAPHS = setOf(
  'address article aside blockquote body dd div fieldset figcaption figure footer form header li nav section',
)
const TRIMMED = setOf('caption dt legend p td th')
const BLOCK_TYPES = setOf('blockquote codeBlock definitionList heading horizontalRule item list table term')

export function toNative(element: HtmlElement, run: Run, within = run.within, depth = 0): Token {
  checkDepth(depth)
  const { name, attributes, lists } = element
  if ('src' in element || name === 'textarea' || name === 'script' || name === 'style' || !hasCounterpartShape(element))
    return element
  if (name === 'code' || name === 'pre') return toCode(element, run)

  const level = Number(/^h([1-6])$/.exec(name)?.[1] ?? 0)
  const counterpart = COUNTERPARTS.get(name)
  const inner = level || counterpart ? within : within | WITHIN.html
  const children = element.tokens.map((child) => (isElement(child) ? toNative(child, run, inner, depth + 1) : child))
  const tokens = element.content === 'block' ? children : tidy(children, name, run)
  if (level) {
    const heading = tokenWith('heading', { level, within, src: textOf(element), tokens, attributes, lists })
    run.document.headings.push(heading)
    return heading
  }
  if (name === 'table' && tokens[0]?.text === 'tr') tokens.push(token('tablePart', 'tbody', tokens.splice(0)))
  if (counterpart) return { ...token(name, '', tokens), attributes, lists, ...counterpart }
  const content = element.content === 'block' ? 'block' : usualContent(name)
  if (content === 'raw') for (const child of tokens) if (isElement(child)) child.position = 'raw'
  return Object.assign(element, { tokens, content })
}

/** Markdown has no link without a target, no emphasis with space at its ends, and no table with blocks in its cells. */
function hasCounterpartShape(element: HtmlElement): boolean {
  const { name, attributes } = element
  if (name === 'a') return attributes?.has('href') ?? false
  if (name === 'table') return isPlainTable(element)
  const text = COUNTERPARTS.get(name)?.type === 'emphasis' ? textOf(element) : ''
  return !isSpace(text[0]) && !isSpace(text.at(-1))
}

function isPlainTable(table: HtmlElement): boolean {
  const elementsIn = (parent: Token): HtmlElement[] => parent.tokens.filter(isElement)
  const rows = elementsIn(table).flatMap((part) =>
    (part.name === 'tr' ? [part] : elementsIn(part)).map((row) => ({ part: part.name, cells: elementsIn(row) })),
  )
  const isPlainCell = (cell: HtmlElement, part: string): boolean =>
    cell.name === (part === 'thead' ? 'th' : 'td') && !elementsIn(cell).some(({ name }) => BLOCK_ELEMENTS.has(name))
  return (
    rows.some(({ part }) => part === 'tr' || part === 'tbody') &&
    rows.every(
      ({ part, cells }) => cells.length === rows[0]?.cells.length && cells.every((cell) => isPlainCell(cell, part)),
    )
  )
}

function textOf(parent: Token, depth = 0): string {
  checkDepth(depth)
  return parent.type === 'text' ? parent.text : parent.tokens.map((child) => textOf(child, depth + 1)).join('')
}

function withEntities(text: string, { lexer }: Run): Token[] {
  return lexer.read(lexer.grammar.entitiesOnly, new Source(text)).tokens
}

function toCode(element: HtmlElement, run: Run): Token {
  const { name, attributes = new Map<string, string>(), lists, tokens } = element
  const text = withEntities(textOf(element), run)
    .map((part) => part.text)
    .join('')
  const language = tokens.length === 1 && /\blanguage-\S+/.exec(tokens[0]?.attributes?.get('class') ?? '')?.[0]
  if (name === 'pre' && language) attributes.set('class', rstrip(`${language} ${attributes.get('class') ?? ''}`))
  return { ...token(name === 'pre' ? 'codeBlock' : 'codeSpan', text), attributes, lists }
}

function isBlock(child: Token | undefined): boolean {
  return child !== undefined && (isElement(child) ? child.position === 'block' : BLOCK_TYPES.has(child.type))
}

/** Collapses white space, drops it where it means nothing, and gathers loose spans into bare paragraphs. */
function tidy(children: Token[], name: string, run: Run): Token[] {
  for (const child of children)
    if (isElement(child)) child.position = SPAN_ELEMENTS.has(child.name) ? 'inline' : 'block'
  const holdsParagraphs = HOLD_PARAGRAPHS.has(name)
  const isTrimmed = holdsParagraphs || TRIMMED.has(name)
  const kept = children.flatMap((child, index) => {
    if (child.type !== 'text') return child
    const [before, after] = [children[index - 1], children[index + 1]]
    if (HOLD_NO_TEXT.has(name) || (holdsParagraphs && isBlank(child.text) && isBlock(before) && isBlock(after)))
      return []
    let text = child.text.replace(SPACES, ' ')
    if (isTrimmed && !before) text = lstrip(text)
    if (isTrimmed && !after) text = rstrip(text)
    return withEntities(text, run)
  })
  if (!holdsParagraphs) return kept
  const blocks: Token[] = []
  let loose: Token[] | undefined
  for (const child of kept) {
    if (isBlock(child)) loose = undefined
    else if (!loose) {
      loose = []
      blocks.push(tokenWith('paragraph', { isBare: true, tokens: loose }))
    }
    ;(loose ?? blocks).push(child)
  }
  return blocks
}
