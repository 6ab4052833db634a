/** Just enough of Ruby's syntax to read the declarations in a Gemfile or a gemspec. Nothing is ever run. */

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/.source
const TOKEN = new RegExp(`${STRING}|#.*|\\\\\\n|[^]`, 'g')
const LITERAL = new RegExp(`${STRING}|%[qQ]<[^>]*>|%[qQ]\\{[^}]*\\}|%[wi][[(][^\\])]*[\\])]|(?<![\\w:]):\\w+`, 'g')

/** Without comments, and each on one line. A block in braces is given as `do` and `end`. */
export function statementsOf(source: string): string[] {
  const statements = ['']
  const open: string[] = []
  const code = source.replace(/^=begin\b.*?^=end\b/gms, '').replace(/^__END__$.*/ms, '')
  for (const [token] of code.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue
    const current = statements.pop() as string
    const startsBlock = token === '{' && /\)\s*$/.test(current)
    if ('([{'.includes(token)) open.push(startsBlock ? 'do' : token)
    const closed = ')]}'.includes(token) ? open.pop() : undefined
    const goesOn = (): boolean => (open.at(-1) ?? 'do') !== 'do' || /(?:,|=>|\s=)\s*$/.test(current)
    if (startsBlock) statements.push(`${current} do`, '')
    else if (closed === 'do') statements.push(current, 'end', '')
    else if (token === ';' || (token === '\n' && !goesOn())) statements.push(current, '')
    else statements.push(current + (token.endsWith('\n') ? ' ' : token))
  }
  return statements.map((statement) => statement.trim()).filter((statement) => statement !== '')
}

function readLiteral(literal: string): string[] {
  if (literal.startsWith(':')) return [literal.slice(1)]
  if (/^%[wi]/.test(literal)) return literal.slice(3, -1).match(/\S+/g) ?? []
  if (literal.startsWith('%')) return [literal.slice(3, -1)]
  const unescaped = (_: string, braced?: string, plain?: string, character?: string): string =>
    character === undefined ? String.fromCodePoint(Number.parseInt(braced ?? plain ?? '', 16)) : character
  return [literal.slice(1, -1).replace(/\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|(.))/gi, unescaped)]
}

/** The strings and symbols in a piece of code. */
export function literalsIn(code: string): string[] {
  return (code.match(LITERAL) ?? []).flatMap(readLiteral)
}

export interface Arguments {
  positional: string[]
  /** The code of each `name: value` and `:name => value`. */
  named: Map<string, string>
}

export function argumentsOf(code: string): Arguments {
  const nameOrString = new RegExp(`[:"'](\\w+)["']?\\s*=>|\\b(\\w+):(?!:)|${STRING}`, 'g')
  const names = [...code.matchAll(nameOrString)].filter(([, rocket, label]) => rocket ?? label)
  const named = names.map(({ 0: text, 1: rocket, 2: label, index }, position): [string, string] => [
    String(rocket ?? label),
    code.slice(index + text.length, names[position + 1]?.index).trim(),
  ])
  return { positional: literalsIn(code.slice(0, names[0]?.index)), named: new Map(named) }
}
