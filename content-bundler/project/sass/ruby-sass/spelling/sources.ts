import type { Declaration, Node, Rule } from 'postcss'
import type { CompileResult } from 'sass'
import { SourceMapConsumer } from 'source-map-js'
import { statementAt } from '../../repairs/statement.ts'

export interface Written {
  text: string
  isIndented: boolean
}

interface SourceFile extends Written {
  lineStarts: number[]
}

/** Finds what the author wrote for a part of the compiled CSS. */
export class Sources {
  /** All files' text. */
  readonly all: string
  readonly #map?: SourceMapConsumer
  readonly #files = new Map<string, SourceFile>()
  readonly #lastChoices = new Map<string, string>()

  constructor(map: CompileResult['sourceMap']) {
    const texts = map?.sourcesContent ?? []
    this.all = texts.join('\n')
    this.#map = map && new SourceMapConsumer(map)
    for (const [index, name] of (this.#map?.sources ?? []).entries()) {
      const text = texts[index] ?? ''
      const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), (lineEnd) => lineEnd.index + 1)]
      this.#files.set(name, { text, lineStarts, isIndented: name.endsWith('.sass') })
    }
  }

  writtenValueOf(declaration: Declaration): Written | undefined {
    const place = this.#placeOf(declaration)
    if (!place) return undefined
    const { text, isIndented } = place.file
    const rest = text.slice(place.offset)
    const end = isIndented ? rest.search(/$/m) : statementAt(rest, 0)?.end
    if (end === undefined) return undefined
    return { isIndented, text: rest.slice(rest.indexOf(':') + 1, end).replace(/^\s+|;$/g, '') }
  }

  /**
   * Of several spellings of a part of a selector, the one that the author wrote for this rule. A rule from a mixin does
   * not show its parent's selector, but follows that parent. So call this in the order of the rules.
   */
  choose(spellings: string[], rule: Rule): string | undefined {
    const [head, key] = [this.headOf(rule), spellings.join()]
    const near = spellings.filter((text) => head.includes(text))
    near.sort((left, right) => head.lastIndexOf(right) - head.lastIndexOf(left))
    const choice = near[0] ?? this.#lastChoices.get(key) ?? spellings.find((text) => this.all.includes(text))
    if (choice !== undefined) this.#lastChoices.set(key, choice)
    return choice
  }

  /** The rule's selector, after those of the rules that it is nested in, as far as indentation shows them. */
  headOf(rule: Rule): string {
    const place = this.#placeOf(rule)
    if (!place) return ''
    const { text, isIndented, lineStarts } = place.file
    let line = place.line
    while (line > 0 && !/[^\s}]/.test(text[lineStarts[line] ?? 0] ?? '')) line--
    const isNested = line < place.line
    const length = text.slice(place.offset).search(isIndented ? /(?<!,)$/m : /(?<!#)\{/)
    return text.slice(isNested ? lineStarts[line] : place.offset, place.offset + length)
  }

  #placeOf({ source }: Node): { file: SourceFile; line: number; offset: number } | undefined {
    const { line = 1, column = 1 } = source?.start ?? {}
    const place = this.#map?.originalPositionFor({ line, column: column - 1 })
    const file = place && this.#files.get(place.source)
    return file && { file, line: place.line - 1, offset: (file.lineStarts[place.line - 1] ?? 0) + place.column }
  }
}
