import { type AtRule, type ChildNode, type Container, CssSyntaxError, parse, type Root } from 'postcss'
import type { Compiled } from '../../compile.ts'
import { sortExtenders } from './extenders.ts'
import { respellSelector } from './selectors.ts'
import { Sources } from './sources.ts'
import { respellValue } from './values.ts'

/*
 * Ruby Sass spells the same CSS otherwise than Dart Sass, mostly by keeping what the author wrote. That shows in every
 * page of a site that puts its stylesheet there with `scssify`.
 */

const NON_ASCII = /[^\0-\x7f]/

/** Takes the expanded style, with a map that holds the sources. Undefined if interpolation wrote what is not CSS. */
export function spellAsRubySass({ css, map }: Compiled, isCompressed: boolean): string | undefined {
  const root = parseIfValid(css)
  if (!root) return undefined
  const sources = new Sources(map)
  if (sources.all.includes('@extend')) sortExtenders(root, sources)
  root.walk((node) => {
    if (node.type === 'atrule' && node.name === 'charset') node.remove()
    else if (node.type === 'rule') node.selector = respellSelector(node, sources, isCompressed)
    else if (node.type === 'decl') respellValue(node, sources.writtenValueOf(node), isCompressed)
    else if (node.type === 'atrule') node.params = respellPrelude(node)
  })
  if (isCompressed) return `${compressed(root)}\n`
  const text = `${root.toString()}\n`
  return NON_ASCII.test(text) ? `@charset "UTF-8";\n${text}` : text
}

function parseIfValid(css: string): Root | undefined {
  try {
    return parse(css, { map: false })
  } catch (error) {
    if (error instanceof CssSyntaxError) return undefined
    throw error
  }
}

function respellPrelude({ name, params }: AtRule): string {
  if (name === 'import') return params.replace(/^(["'])([^"'()\s]+\.css)\1$/, 'url($2)')
  return name === 'media' ? params.replace(/(\d)\/(\d)/g, '$1 / $2') : params
}

function compressed({ nodes = [] }: Container): string {
  const parts = nodes.map((node) => ({ node, text: compressedNode(node) })).filter(({ text }) => text !== '')
  const needsSemicolon = ({ node, text }: (typeof parts)[number], index: number): boolean =>
    node.type === 'decl' ? index < parts.length - 1 : node.type === 'atrule' && !text.endsWith('}')
  return parts.map((part, index) => part.text + (needsSemicolon(part, index) ? ';' : '')).join('')
}

function compressedNode(node: ChildNode): string {
  if (node.type === 'comment') return node.text.startsWith('!') ? node.toString() : ''
  if (node.type === 'decl') {
    const text = node.prop.startsWith('--') ? node.toString() : node.toString().replace(': ', ':')
    // PostCSS keeps the star of `*zoom` with the white space before it.
    return (node.raws.before ?? '').trim() + text
  }
  const head = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`.trimEnd()
  if (!node.nodes) return head
  const body = compressed(node)
  return body === '' && !head.includes('keyframes') ? '' : `${head}{${body}}`
}
