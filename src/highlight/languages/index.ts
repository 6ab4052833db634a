import { prismLexer } from '../fallback/lexer.ts'
import { languageNamed } from '../names.ts'
import { GRAMMARS } from '../prism/grammars.ts'
import { type Grammar, loadGrammar } from '../prism/load.ts'
import type { Lexer, Treatment } from '../tokens.ts'
import { c } from './c.ts'
import { session } from './console.ts'
import { csharp } from './csharp.ts'
import { css, scss } from './css.ts'
import { diff, ini, json, systemd, toml } from './data.ts'
import { coq, haskell } from './functional.ts'
import { go } from './go.ts'
import { java, kotlin } from './java.ts'
import { javascript } from './javascript.ts'
import { liquid } from './liquid.ts'
import { markdown } from './markdown.ts'
import { html, xml } from './markup.ts'
import { apache, conf, docker, hcl, http, make, nginx } from './operations.ts'
import { php } from './php.ts'
import { powershell } from './powershell.ts'
import { python } from './python.ts'
import { r } from './r.ts'
import { ruby } from './ruby.ts'
import { rust } from './rust.ts'
import { shell } from './shell.ts'
import { sql } from './sql.ts'
import { swift } from './swift.ts'
import { embeddedCode, handlebars, jinja, vue } from './templates.ts'
import { yaml } from './yaml.ts'

/** The common languages, fitted closely to Rouge. Each is given Prism's grammar for it, if `GRAMMARS` has one. */
const FITTED: Record<string, (grammar: Grammar) => Treatment> = {
  apache,
  c,
  conf,
  console: () => session(new URLSearchParams(), (name) => lexerNamed(name) ?? ''),
  coq,
  cpp: (grammar) => c(grammar, { classes: true }),
  csharp,
  css,
  diff,
  docker: () => docker(embedded('shell')),
  eex: () => embeddedCode(embedded('html'), embedded('elixir')),
  erb: () => embeddedCode(embedded('html'), embedded('ruby')),
  go,
  handlebars: () => handlebars(embedded('html')),
  hcl,
  http: () => http(lexerNamed),
  jinja: () => jinja(embedded('html')),
  make: () => make(embedded('shell')),
  nginx,
  vue: () => vue(embedded('html'), embedded('javascript')),
  haskell,
  html: (grammar) => html(grammar, embedded('javascript'), embedded('css')),
  ini,
  java,
  javascript,
  json,
  'json-doc': (grammar) => json(grammar, { comments: true }),
  jsx: (grammar) => javascript(grammar, { jsx: true }),
  kotlin,
  liquid,
  markdown: () => markdown(lexerNamed),
  php: (grammar) => php(grammar, embedded('html')),
  powershell,
  properties: ini,
  python,
  r,
  ruby,
  rust,
  sass: (grammar) => scss(grammar, { indented: true }),
  scss,
  shell,
  sql,
  swift,
  systemd,
  objective_c: (grammar) => c(grammar, { objects: true }),
  toml,
  tsx: (grammar) => javascript(grammar, { jsx: true, types: true }),
  typescript: (grammar) => javascript(grammar, { types: true }),
  xml,
  yaml,
}

/** Languages that Prism lacks, or that Rouge reads much like another. */
const RELATIVES: Record<string, string> = {
  biml: 'xml',
  bpf: 'c',
  cuda: 'cpp',
  cython: 'python',
  digdag: 'yaml',
  gradle: 'groovy',
  hack: 'php',
  hocon: 'hcl',
  hql: 'sql',
  hylang: 'clojure',
  irb: 'ruby',
  janet: 'clojure',
  jsp: 'html',
  meson: 'python',
  mxml: 'xml',
  objective_cpp: 'objective_c',
  plist: 'xml',
  plsql: 'sql',
  terraform: 'hcl',
  twig: 'jinja',
}

const lexers = new Map<string, Treatment>()

/** Makes a language's lexer when it is first needed. One without a grammar stays plain. */
export function lexerFor(language: string, options?: URLSearchParams): Treatment {
  if (options && language === 'console') return session(options, (name) => lexerNamed(name) ?? '')
  if (RELATIVES[language]) return lexerFor(RELATIVES[language])
  let lexer = lexers.get(language)
  if (lexer === undefined) {
    const syntax = GRAMMARS[language]
    const grammar = syntax && loadGrammar(syntax)
    lexer = FITTED[language]?.(grammar ?? {}) ?? (grammar ? prismLexer(grammar, language) : '')
    lexers.set(language, lexer)
  }
  return lexer
}

function lexerNamed(name: string): Treatment | undefined {
  const language = languageNamed(name)
  return language && lexerFor(language)
}

/** A language inside another, which is not loaded until the code has some. */
function embedded(language: string): Lexer {
  return (text, tokens) => tokens.add(text, lexerFor(language))
}
