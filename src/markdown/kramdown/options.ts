import { SiteError } from '../../errors.ts'
import { toText } from '../../values/text.ts'
import { type Hash, isTruthy, toPlainHash, wrapInArray } from '../../values/types.ts'
import { characterNamed, characterNumbered } from '../entities.ts'
import type { LinkTarget } from './document.ts'
import { linkLabel } from './link-label.ts'

/** Each option's default, and how to read its value. A reader throws what it had expected. */
const OPTIONS = {
  input: option('gfm', readInput),
  auto_ids: option(true, readBoolean),
  auto_id_prefix: option('', toText),
  auto_id_stripping: option(false, readBoolean),
  transliterated_header_ids: option(false, readBoolean),
  header_offset: option(0, readInteger),
  toc_levels: option([1, 2, 3, 4, 5, 6], readLevels),
  hard_wrap: option(false, readBoolean),
  gfm_quirks: option(['paragraph_end'], (value) => readList(value).map(readName)),
  parse_block_html: option(false, readBoolean),
  parse_span_html: option(true, readBoolean),
  html_to_native: option(false, readBoolean),
  link_defs: option(new Map<string, LinkTarget>(), readLinks),
  footnote_nr: option(1, readInteger),
  footnote_prefix: option('', toText),
  footnote_backlink: option('&#8617;', toText),
  footnote_backlink_inline: option(false, readBoolean),
  entity_output: option('as_char', readName),
  smart_quotes: option(['‘', '’', '“', '”'], readQuotes),
  typographic_symbols: option<Hash>({}, readHash),
  remove_line_breaks_for_cjk: option(false, readBoolean),
  math_engine: option('mathjax', readName),
  syntax_highlighter: option('rouge', readName),
  syntax_highlighter_opts: option<Hash>({}, readHash),
  guess_lang: option(true, isTruthy),
  forbidden_inline_options: option<string[]>([], (value) => readList(value).map(readName)),
}

const SITE_ONLY = ['input', 'hard_wrap', 'gfm_quirks', 'link_defs', 'guess_lang', 'forbidden_inline_options']

type Name = keyof typeof OPTIONS
export type Options = { readonly [Key in Name]: (typeof OPTIONS)[Key]['fallback'] }

function option<T>(fallback: T, read: (value: unknown) => T): { fallback: T; read: (value: unknown) => T } {
  return { fallback, read }
}

/** Jekyll hands an old `coderay:` section to whichever highlighter is in use, and with it CodeRay's line numbers. */
function withCodeRay({ coderay, syntax_highlighter_opts: written }: Hash): unknown {
  const old = Object.entries(toPlainHash(coderay)).map(([key, value]) => [key.replace(/^coderay_/, ''), value])
  if (old.length === 0) return written
  return { ...toPlainHash(written), line_numbers: 'inline', wrap: 'div', ...Object.fromEntries(old) }
}

/** The `kramdown:` options of a site's configuration, completed as Jekyll completes them. */
export function siteOptions(config: Hash): Options {
  const given = toPlainHash(config.kramdown)
  const highlighter = [given.syntax_highlighter, given.enable_coderay && 'coderay', config.highlighter].find(isTruthy)
  const completed: Hash = { ...given, syntax_highlighter: highlighter, syntax_highlighter_opts: withCodeRay(given) }
  const entries = Object.entries(OPTIONS).map(([name, { fallback, read }]) => {
    const value = completed[name]
    try {
      return [name, value === undefined ? fallback : read(value)]
    } catch (error) {
      if (!(error instanceof Unexpected)) throw error
      throw new SiteError(`The option kramdown.${name} cannot be "${toText(value)}".`, {
        file: '_config.yml',
        remedy: `Give it ${error.message}.`,
      })
    }
  })
  return Object.fromEntries(entries)
}

/** For `{::options}`, which passes over unknown names and bad values. */
export function withOption(options: Options, name: string, value: string): Options {
  if (SITE_ONLY.includes(name) || !Object.hasOwn(OPTIONS, name) || options.forbidden_inline_options.includes(name))
    return options
  try {
    return { ...options, [name]: OPTIONS[name as Name].read(value) }
  } catch (error) {
    if (error instanceof Unexpected) return options
    throw error
  }
}

class Unexpected extends Error {}

function readBoolean(value: unknown): boolean {
  return !/^(?:\s*false\s*)?$/i.test(toText(value))
}

function readInteger(value: unknown): number {
  if (/^\s*[-+]?\d+\s*$/.test(toText(value))) return Number(value)
  throw new Unexpected('a whole number')
}

/** A Ruby symbol, with or without its colon. `nil` gives the empty name. */
function readName(value: unknown): string {
  const name = toText(value).trim().replace(/^:/, '')
  return name === 'nil' ? '' : name
}

function readInput(value: unknown): 'gfm' | 'kramdown' {
  const name = readName(value).toLowerCase() || 'kramdown'
  if (name === 'gfm' || name === 'kramdown') return name
  if (name === 'markdown') return 'kramdown'
  throw new Unexpected('GFM or kramdown')
}

function readList(value: unknown): unknown[] {
  return typeof value === 'string' ? value.split(',').filter(Boolean) : wrapInArray(value)
}

function readLevels(value: unknown): number[] {
  const [, first, last] = /^([1-6])\.\.([1-6])$/.exec(typeof value === 'string' ? value : '') ?? []
  if (first) return [1, 2, 3, 4, 5, 6].filter((level) => level >= Number(first) && level <= Number(last))
  const levels = readList(value).map((level) => Number.parseInt(toText(level), 10))
  if (levels.every((level) => level >= 1 && level <= 6)) return levels
  throw new Unexpected('a range such as 1..3, or a list of levels from 1 to 6')
}

function readQuotes(value: unknown): string[] {
  const quotes = readList(value)
    .map(readName)
    .map((name) => (/^\d+$/.test(name) ? characterNumbered(Number(name)) : characterNamed(name)))
  if (quotes.length === 4 && quotes.every((quote) => quote !== undefined)) return quotes
  throw new Unexpected('four names or numbers of entities, such as lsquo,rsquo,ldquo,rdquo')
}

/** In `{::options}` a hash is text in YAML's flow style: `{block: {line_numbers: true}}`. */
function readHash(value: unknown): Hash {
  if (typeof value !== 'string') return toPlainHash(value)
  const quote = (scalar: string): string =>
    /^(?:true|false|null|\d+|".*")$/.test(scalar) ? scalar : JSON.stringify(scalar.replace(/^'(.*)'$/, '$1'))
  const json = value.replace(/"[^"]*"|'[^']*'|[^\s{}[\],:]+(?: +[^\s{}[\],:]+)*/g, quote)
  try {
    return toPlainHash(JSON.parse(json.trim().startsWith('{') ? json : `{${json}}`))
  } catch {
    throw new Unexpected('a hash')
  }
}

function readLinks(value: unknown): Map<string, LinkTarget> {
  const links = Object.entries(readHash(value)).map(([label, target]): [string, LinkTarget] => {
    if (!Array.isArray(target)) throw new Unexpected('a list of a URL and a title for each label')
    return [linkLabel(label), { url: toText(target[0]), title: isTruthy(target[1]) ? toText(target[1]) : undefined }]
  })
  return new Map(links)
}
