import { join } from 'node:path'
import type { CompileResult, Exception, Logger as SassLogger, SourceSpan, Syntax } from 'sass'
import type { Logger } from '../../../src/api/types.ts'
import { describeProblem, type Place, type Problem } from '../../../src/errors.ts'
import { PartialImporter, pathOf, SCHEME, urlOf } from './importer.ts'
import type { CompilerOptions } from './options.ts'
import { type Lookup, PAGE, type Partials } from './partials.ts'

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

function loggerFor(sheet: Stylesheet, partials: Partials, { verbose }: CompilerOptions, log: Logger): SassLogger {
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

export async function compile(
  sheet: Stylesheet,
  partials: Partials,
  options: CompilerOptions,
  log: Logger,
): Promise<Outcome> {
  // Loading Sass takes longer than bundling a small site.
  const sass = await import('sass')
  const importer = new PartialImporter(partials)
  const { canonicalize, load, tried } = importer
  try {
    const { css, sourceMap: map } = sass.compileString(sheet.content, {
      ...options,
      ...(sheet.origin && { url: urlOf(join(partials.source, sheet.origin.file)), importer: { canonicalize, load } }),
      importers: [{ canonicalize, load }],
      syntax: sheet.syntax,
      // The logger chooses what to show. Sass would warn of the warnings that it left out.
      verbose: true,
      // A fragment goes into a page, where a byte order mark would break its first rule.
      charset: sheet.origin !== undefined,
      sourceMap: sheet.wantsMap,
      sourceMapIncludeSources: true,
      logger: loggerFor(sheet, partials, options, log),
    })
    if (map) map.sources = map.sources.map((url) => partials.nameOf(pathOf(url)))
    return { result: { css, map }, tried }
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error
    const [place, ...trail] = placesOf(sheet, partials, error.span, error.sassStack)
    const culprit = /^[^\n]{1,80}$/.test(error.span.text) ? ` (at ${error.span.text})` : ''
    const message = `Sass: ${error.sassMessage.replace(/^Error: /, '')}${culprit}`
    return { result: { message, ...place, trail, remedy: remedyFor(error, importer, partials) }, tried }
  }
}
