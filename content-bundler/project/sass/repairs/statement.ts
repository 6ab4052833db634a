/** A comment, a string, a URL, the start of an interpolation, or a sign that ends a statement. */
const PART =
  /\/\*[\s\S]*?\*\/|\/\/.*|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'|url\([^)"']*\)|\\[\s\S]|#\{|[{};]/g

export interface Extent {
  start: number
  end: number
}

/** The innermost declaration, or rule with its block, that has the character at `offset` before its block. */
export function statementAt(scss: string, offset: number): Extent | undefined {
  let start = 0
  let interpolations = 0
  let blocks = 0
  for (const { 0: part, index } of scss.matchAll(PART)) {
    if (part === '#{') interpolations++
    else if (part === '}' && interpolations > 0) interpolations--
    else if (interpolations > 0 || !['{', '}', ';'].includes(part)) continue
    else if (index < offset) start = index + 1
    else if (part === '{') blocks++
    else if (blocks === 0) return { start, end: part === ';' ? index + 1 : index }
    else if (part === '}' && --blocks === 0) return { start, end: index + 1 }
  }
  return undefined
}

/** The same in the indented syntax: the line, with those that are indented below it. */
export function indentedStatementAt(sass: string, offset: number): Extent {
  const start = sass.lastIndexOf('\n', offset - 1) + 1
  const [statement = ''] = /^([ \t]*).*(?:\s*\n\1[ \t]+\S.*)*/.exec(sass.slice(start)) ?? []
  return { start, end: start + statement.length }
}
