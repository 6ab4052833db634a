import { choice, mostly, words } from '../parts.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

/** Code in the holes of another language, which is read as if the holes were not there. `hole` has one group. */
function template(host: Lexer, hole: RegExp, code: Lexer): Lexer {
  return (text, tokens) => {
    const parts = text.split(hole)
    const around = tokens.aside(parts.filter((_, index) => index % 2 === 0).join(''), host)
    let next = 0
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 1) {
        tokens.add(part, code)
        continue
      }
      for (let left = part.length, token = around[next]; left > 0 && token; token = around[next]) {
        const taken = token.text.slice(0, left)
        tokens.add(taken, token.kind)
        token.text = token.text.slice(left)
        left -= taken.length
        if (token.text === '') next++
      }
    }
  }
}

const STRING: Step = [/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/, choice([[/^"/, 's2']], 's1')]

/** ERB and EEx. */
export function embeddedCode(html: Lexer, language: Lexer): Lexer {
  const tag = scanner([
    [/^<%#[\s\S]*/, 'c'],
    [/^(<%[=%-]?)([\s\S]*?)(-?%>|)$/, ['cp', language, 'cp']],
  ])
  return template(html, /(<%[\s\S]*?(?:%>|$))/, tag)
}

export function handlebars(html: Lexer): Lexer {
  const tag = scanner([
    [/^\{\{![\s\S]*/, 'c'],
    [/^\{\{+(?:[#/][\w-]+|>|else\b)?|\}\}+$/, 'k'],
    STRING,
    [/[\w@-]+/, 'nv'],
    [/=/, 'o'],
    [/[./()|]/, 'p'],
  ])
  return template(html, /(\{\{[\s\S]*?(?:\}\}+|$))/, tag)
}

/** Jinja, Django and Twig. */
export function jinja(html: Lexer): Lexer {
  const tag = scanner([
    [/^\{#[\s\S]*/, 'c'],
    [/^(\{%-?)(\s*)(\w*)/, ['cp', '', 'k']],
    [/^\{\{-?|-?[%}]\}$/, 'cp'],
    STRING,
    [/(\|)(\s*)(\w+)/, ['o', '', 'nf']],
    [/\w[\w.]*/, words({ ow: 'in is and or not', k: 'if else as with import', kp: 'true false none' }, [], 'nv')],
    [/[-+*/%<>=!~]/, 'o'],
    [/[()[\]{},:.]/, 'p'],
  ])
  return template(html, /(\{\{[\s\S]*?(?:\}\}|$)|\{%[\s\S]*?(?:%\}|$)|\{#[\s\S]*?(?:#\}|$))/, tag)
}

export function vue(html: Lexer, javascript: Lexer): Lexer {
  const sections = mostly('nt', [/(?<=<\/?)(?:template|script|style)\b/, 'k'])
  const host: Lexer = (text, tokens) => {
    for (const token of tokens.aside(text, html)) tokens.add(token.text, token.kind === 'nt' ? sections : token.kind)
  }
  return template(host, /(\{\{[^{}]*\}\})/, scanner([[/^(\{\{)([^{}]*)(\}\})/, ['si', javascript, 'si']]]))
}
