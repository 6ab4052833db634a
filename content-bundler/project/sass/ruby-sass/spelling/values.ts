import type { Declaration } from 'postcss'
import parseValue, { type Node } from 'postcss-value-parser'
import { respellColour } from './colours.ts'
import type { Written } from './sources.ts'

const NAME = /^-?(?:[a-z_\x80-\uffff]|\\.)(?:[\w\x80-\uffff-]|\\.)*$/i
const LITERAL = /^(?:#[\da-f]+|[+-]?\d*\.?\d+(?:[a-z]+|%)?|!important)$/i
/** Elsewhere a word such as "black" may be the name of a font or an animation. */
const TAKES_COLOURS = /color|background|border|outline|shadow|fill|stroke|decoration|rule|mask/

export function respellValue(declaration: Declaration, written: Written | undefined, isCompressed: boolean): void {
  if (!written || (declaration.prop.startsWith('--') && !written.text.startsWith('#{'))) return
  const source = parseValue(written.text).nodes
  if (isKeptAsWritten(written, source)) {
    declaration.assign({ value: written.text.replace(/\n\s*/g, ' '), important: false })
    return
  }

  const compiled = parseValue(declaration.value).nodes
  // In the indented syntax only a negative number that stands alone keeps its zero.
  const keepsZero = written.isIndented
    ? () => /^-[\d.]+[a-z%]*$/i.test(written.text)
    : leadingZeroRule(source, compiled)
  const respell = (node: Node, within?: string): string => {
    const text = parseValue.stringify(node)
    if (node.type === 'function' && node.value !== 'url') {
      const parts = node.nodes.map((part) => respell(part, node.value))
      return respellColour(text, isCompressed) ?? `${node.value}(${node.before}${parts.join('')}${node.after})`
    }
    if (node.type === 'string') return withoutPrivateEscapes(text)
    if (node.type === 'div' && isCompressed && within === undefined) return node.value
    if (node.type !== 'word' || !isCompressed) return text
    if (/^-?0\./.test(text)) return keepsZero(text, within) ? text : text.replace('0', '')
    return (TAKES_COLOURS.test(declaration.prop) && respellColour(text, true)) || text
  }
  declaration.value = compiled.map((node) => respell(node)).join('')
}

/** Ruby Sass does not work out a value of nothing but words, numbers and strings, if the statement's end follows at once. */
function isKeptAsWritten({ text, isIndented }: Written, nodes: Node[]): boolean {
  if (isIndented || nodes.length === 0 || /#\{|\/\/|\s$/.test(text)) return false
  return nodes.every(({ type, value }) => {
    if (type === 'word') return NAME.test(value) || LITERAL.test(value)
    return type === 'string' || type === 'space' || (type === 'div' && value !== ':')
  })
}

/** In the compressed style a fraction loses its zero, unless it was written in a list or as an argument, or only negated. */
function leadingZeroRule(source: Node[], compiled: Node[]): (number: string, within?: string) => boolean {
  const countOf = (nodes: Node[]): number =>
    nodes.filter(({ type, value }) => type !== 'space' && value !== '!important').length
  const written = new Set<string>()
  parseValue.walk(
    source,
    ({ value }) =>
      void written.add(value.replace(/^(-?)0?\.(\d*?)0*(?!\d)/, (_, sign, digits) => `${sign}0.${digits}`)),
  )
  const hasListFromVariable = countOf(compiled) > countOf(source)
  const onlyNegates = source.some(({ value }) => /^-\$[\w-]+$/.test(value)) && !written.has('/') && !written.has('*')
  return (number, within) => {
    if (onlyNegates && number.startsWith('-')) return true
    if (within !== undefined) return written.has(number) || !written.has(within)
    return countOf(compiled) > 1 && (written.has(number) || hasListFromVariable)
  }
}

/** Dart Sass escapes the characters of icon fonts. */
function withoutPrivateEscapes(text: string): string {
  return text.replace(/\\\\|\\(e[\da-f]{3}|f[0-8][\da-f]{2})(?![\da-f]) ?/g, (whole, digits?: string) =>
    digits ? String.fromCodePoint(Number.parseInt(digits, 16)) : whole,
  )
}
