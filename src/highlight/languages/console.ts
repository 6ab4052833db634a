import type { Lexer, Treatment } from '../tokens.ts'

const ELLIPSIS = /^\s*(?:<\.+>|\.+)\s*$/

/** A shell session, line by line. Its options are `prompt`, `comments`, `error`, `lang` and `output`. */
export function session(options: URLSearchParams, lexerNamed: (name: string) => Treatment): Lexer {
  const list = (name: string): string[] =>
    options
      .getAll(name)
      .flatMap((value) => value.split(','))
      .filter(Boolean)
  const given = list('prompt')
  const comments = options.has('comments') ? isOn(options.get('comments')) : given.length > 0 && !given.includes('#')
  const prompts = given.length > 0 ? given : ['$', '>', ';', ...(comments ? [] : ['#'])]
  const errors = list('error')
  const command = lexerNamed(options.get('lang') ?? 'shell')
  const output = options.has('output') ? lexerNamed(options.get('output') ?? '') : 'go'

  /** Where the first prompt of a line ends, or 0. */
  function promptEnd(line: string): number {
    let [start, end] = [line.length, 0]
    for (const prompt of prompts) {
      const at = line.indexOf(prompt)
      if (at >= 0 && at < start) [start, end] = [at, at + prompt.length]
    }
    return comments && /[<#]/.test(line.slice(0, start)) ? 0 : end
  }

  return (text, tokens) => {
    for (const line of text.split(/(?<=\n)/)) {
      const end = promptEnd(line)
      if (ELLIPSIS.test(line) || (end === 0 && /^\s*#/.test(line))) tokens.add(line, 'c')
      else if (end === 0) tokens.add(line, errors.some((error) => line.startsWith(error)) ? 'gr' : output)
      else {
        const start = line.length - line.slice(end).trimStart().length
        tokens.add(line.slice(0, end), 'gp')
        tokens.add(line.slice(end, start), 'w')
        tokens.add(line.slice(start), command)
      }
    }
  }
}

function isOn(option: string | null): boolean {
  return !['0', 'false', 'off'].includes(option ?? '')
}
