import { join } from 'node:path'
import type * as Sass from 'sass'
import type { CompileResult, Exception, Logger as SassLogger, SourceSpan, Syntax } from 'sass'
import { describeProblem, type Place, type Problem } from '../../../src/errors.ts'
import { HeldLog, type SassLog } from './held-log.ts'
import { PartialImporter, pathOf, SCHEME, urlOf } from './importer.ts'
import type { CompilerOptions } from './options.ts'
import { type Lookup, PAGE, type Partials } from './partials.ts'
import { colourFunctions } from './repairs/colour-arithmetic.ts'
import { repair } from './repairs/index.ts'

export interface Stylesheet {
  content: string
  syntax: Syntax
  /** Absent for the input of `sassify` and `scssify`. `line` is where the content starts. */
  origin?: Required<Place>
  wantsMap?: boolean
}

export interface Compiled {
  css: string
  /** Its `sources` are relative to the site's source. */
  map?: CompileResult['sourceMap']
}

export interface Outcome {
  result: Compiled | Problem
  tried: ReadonlyMap<string, Lookup>
}

interface Variant {
  /** In place of the latest Dart Sass. */
  sass?: typeof Sass
  /** Rewrites each file of Sass, and keeps its lines. */
  prepare?(text: string): string
}

/** Each costs one more compile. */
const MOST_REPAIRS = 200

const STACK_FRAME = /^(\S+) (\d+):\d+/gm

/** Turns the places that Sass reports into the site's files and lines. */
function placesOf({ origin }: Stylesheet, partials: Partials, span: SourceSpan | undefined, stack = ''): Place[] {
  const frames = [...stack.matchAll(STACK_FRAME)].map(([, url, line]) => ({ url: String(url), line: Number(line) }))
  if (span) frames.splice(0, 1, { url: String(span.url), line: span.start.line + 1 })
  return frames
    .filter(({ url }) => url.startsWith(SCHEME))
    .map(({ url, line }) => {
      const file = partials.nameOf(pathOf(url))
      return { file, line: file === origin?.file ? origin.line + line - 1 : line }
    })
}

function loggerFor(sheet: Stylesheet, partials: Partials, { verbose }: CompilerOptions, log: SassLog): SassLogger {
  return {
    warn: (message, { deprecation, span, stack }) => {
      // Nearly every theme draws dozens, and its users can mend none.
      if (deprecation && !verbose) return
      log.warn(describeProblem({ message, ...placesOf(sheet, partials, span, stack)[0] }))
    },
    debug: (message) => log.info(message),
  }
}

function remedyFor({ sassMessage }: Exception, { passedOver }: PartialImporter, partials: Partials): string {
  if (!sassMessage.startsWith("Can't find stylesheet")) return 'Correct the stylesheet. It is compiled by Dart Sass 1.'
  if (passedOver === undefined) return 'Check the name, and that the file is in "sass_dir", "load_paths" or the theme.'
  return partials.read(passedOver) === PAGE
    ? `${partials.nameOf(passedOver)} has front matter, so it is a page and cannot be imported.`
    : `${partials.nameOf(passedOver)} leads out of the site. Add its real folder to "load_paths" under "sass:".`
}

function problemOf(error: Exception, sheet: Stylesheet, importer: PartialImporter, partials: Partials): Problem {
  const [place, ...trail] = placesOf(sheet, partials, error.span, error.sassStack)
  const culprit = /^[^\n]{1,80}$/.test(error.span.text) ? ` (at ${error.span.text})` : ''
  const message = `Sass: ${error.sassMessage.replace(/^Error: /, '')}${culprit}`
  return { message, ...place, trail, remedy: remedyFor(error, importer, partials) }
}

export async function compile(
  sheet: Stylesheet,
  partials: Partials,
  options: CompilerOptions,
  log: SassLog,
  { sass: given, prepare }: Variant = {},
): Promise<Outcome> {
  // Loading Sass takes longer than bundling a small site.
  const sass = given ?? (await import('sass'))
  const importer = new PartialImporter(partials, prepare)
  const { canonicalize, load, tried } = importer
  const url = sheet.origin && urlOf(join(partials.source, sheet.origin.file))
  const main = { contents: prepare?.(sheet.content) ?? sheet.content, syntax: sheet.syntax }

  // Sass from a template is no file.
  const nameOf = (source: string): string =>
    source.startsWith(SCHEME) ? partials.nameOf(pathOf(source)) : `-.${sheet.syntax === 'indented' ? 'sass' : 'scss'}`

  const compileOnce = (held: SassLog): Compiled => {
    const { css, sourceMap: map } = sass.compileString(main.contents, {
      ...options,
      ...(url && { url, importer: { canonicalize, load } }),
      importers: [{ canonicalize, load }],
      functions: colourFunctions(sass),
      syntax: sheet.syntax,
      // The logger chooses what to show. Sass would warn of the warnings that it left out.
      verbose: true,
      // A fragment goes into a page, where a byte order mark would break its first rule.
      charset: sheet.origin !== undefined,
      sourceMap: sheet.wantsMap,
      sourceMapIncludeSources: true,
      logger: loggerFor(sheet, partials, options, held),
    })
    if (map) map.sources = map.sources.map(nameOf)
    return { css, map }
  }

  const wasRepaired = (error: Exception): boolean => {
    const file = importer.loaded.get(String(error.span.url)) ?? main
    const repaired = repair(file.contents, file.syntax, error)
    if (!repaired) return false
    file.contents = repaired.text
    const [place] = placesOf(sheet, partials, error.span)
    if (repaired.warning) log.warn(describeProblem({ message: repaired.warning, ...place }))
    return true
  }

  for (let repairs = 0; ; repairs++) {
    const held = new HeldLog()
    let result: Outcome['result']
    try {
      result = compileOnce(held)
    } catch (error) {
      if (!(error instanceof sass.Exception)) throw error
      if (repairs < MOST_REPAIRS && wasRepaired(error)) continue
      result = problemOf(error, sheet, importer, partials)
    }
    held.passOn(log)
    return { result, tried }
  }
}
