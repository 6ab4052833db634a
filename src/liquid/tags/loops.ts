import { SiteError } from '../../errors.ts'
import { toOutput, toText } from '../../values/text.ts'
import { Drop, entriesOf, isKeyed, isTruthy, LazyList, Range } from '../../values/types.ts'
import type { Context } from '../context.ts'
import { compileExpression, type Evaluate } from '../expressions.ts'
import { leadingInteger, toInteger } from '../filters/numbers.ts'
import { compileBody, isBlank, type TagCompiler, type TemplateParser } from '../parser.ts'
import { laxLoopHeader, WORD } from '../syntax/lax.ts'
import { type LoopHeader, NIL } from '../syntax/tree.ts'
import { after, captured, loop, type Pending, type Run } from '../template.ts'

/** `forloop` and `tablerowloop`. */
class LoopDrop extends Drop {
  index = 0
  readonly #length: number
  readonly #extras: Record<string, (index: number) => unknown>

  constructor(length: number, extras: Record<string, (index: number) => unknown>) {
    super()
    this.#length = length
    this.#extras = extras
  }

  get(key: unknown): unknown {
    switch (key) {
      case 'index':
        return this.index + 1
      case 'index0':
        return this.index
      case 'rindex':
        return this.#length - this.index
      case 'rindex0':
        return this.#length - this.index - 1
      case 'first':
        return this.index === 0
      case 'last':
        return this.index === this.#length - 1
      case 'length':
        return this.#length
      default:
        return typeof key === 'string' && Object.hasOwn(this.#extras, key) ? this.#extras[key]?.(this.index) : undefined
    }
  }

  keys(): string[] {
    return ['index', 'index0', 'rindex', 'rindex0', 'first', 'last', 'length']
  }
}

function segmentOf(collection: unknown, offset: number, limit: number, context: Context): unknown[] {
  // A string counts as one item, whatever the offset and the limit.
  if (typeof collection === 'string') return collection === '' ? [] : [collection]
  const [start, end] = [Math.max(0, offset), Math.max(0, offset + limit)]
  if (collection instanceof Range) {
    const segment = new Range(collection.first + start, Math.min(collection.last, collection.first + end - 1))
    context.spend(segment.size)
    return segment.toArray()
  }
  if (Array.isArray(collection) || collection instanceof LazyList) return collection.slice(start, end)
  return isKeyed(collection) ? entriesOf(collection).slice(start, end) : []
}

function iterate(
  items: unknown[],
  names: [item: string, loop: string],
  drop: LoopDrop,
  context: Context,
  body: Run,
): Pending {
  const restoreLoop = context.shadow(names[1], drop)
  const restoreItem = context.shadow(names[0], null)
  const rounds = loop(
    (index) => {
      const { interrupt } = context
      context.interrupt = undefined
      return interrupt !== 'break' && index < items.length
    },
    (index) => {
      drop.index = index
      context.locals.set(names[0], items[index] ?? null)
      return body(context)
    },
  )
  return after(rounds, () => {
    restoreItem()
    restoreLoop()
  })
}

function attribute(header: LoopHeader, name: string, parser: TemplateParser): Evaluate {
  return compileExpression(header.attributes.get(name) ?? NIL, parser.options)
}

export const forTag: TagCompiler = (tag, parser) => {
  const header = parser.loopHeader(tag.markup)
  const collection = compileExpression(header.collection, parser.options)
  const offsetKey = `for ${header.name}`
  const written = header.attributes.get('offset')
  const continues = written?.kind === 'path' && written.root === 'continue'
  const offset: Evaluate = continues
    ? (context) => context.registers.get(offsetKey)
    : attribute(header, 'offset', parser)
  const limit = attribute(header, 'limit', parser)
  const sections = parser.sections(tag, ['else'])
  const blank = sections.every(({ nodes }) => isBlank(nodes))
  const [body, otherwise] = sections.map(({ nodes }) => compileBody(nodes, blank)) as [Run, Run?]

  const run: Run = (context) => {
    const [start, most] = [toInteger(offset(context) ?? 0), limit(context) ?? null]
    const items = segmentOf(collection(context), start, most === null ? Infinity : toInteger(most), context)
    context.registers.set(offsetKey, start + items.length)
    if (items.length === 0) return otherwise?.(context)
    if (header.reversed) items.reverse()
    const parent = context.locals.get('forloop') ?? null
    const drop = new LoopDrop(items.length, { name: () => header.name, parentloop: () => parent })
    return iterate(items, [header.variable, 'forloop'], drop, context, body)
  }
  return { run, blank }
}

export const tablerowTag: TagCompiler = (tag, parser) => {
  const header = laxLoopHeader(tag.markup)
  const collection = compileExpression(header.collection, parser.options)
  const counts = ['offset', 'limit', 'cols'].map((name) => attribute(header, name, parser))
  const cell = compileBody(parser.body(tag))

  return (context) => {
    const source = collection(context)
    if (!isTruthy(source)) return
    const [offset = 0, limit = 0, cols = 0] = counts.map((count) => Number(leadingInteger(count(context))))
    const items = segmentOf(source, offset, header.attributes.has('limit') ? limit : Infinity, context)
    const width = cols > 0 ? cols : Infinity
    const drop = new LoopDrop(items.length, {
      row: (index) => Math.floor(index / width) + 1,
      col: (index) => (index % width) + 1,
      col0: (index) => index % width,
      col_first: (index) => index % width === 0,
      col_last: (index) => index % width === width - 1,
    })
    context.output += '<tr class="row1">\n'
    const cells = iterate(items, [header.variable, 'tablerowloop'], drop, context, () => {
      if (drop.index > 0 && drop.get('col_first')) context.output += `</tr>\n<tr class="row${drop.get('row')}">`
      context.output += `<td class="col${drop.get('col')}">`
      return after(cell(context), () => {
        context.output += '</td>'
      })
    })
    return after(cells, () => {
      context.output += '</tr>\n'
    })
  }
}

export const breakTag: TagCompiler = () => (context) => {
  context.interrupt = 'break'
}

export const continueTag: TagCompiler = () => (context) => {
  context.interrupt = 'continue'
}

const CYCLE_GROUP = /^("[^"]*"|'[^']*'|[^\s,:'"]+)\s*:(.*)/s
const CYCLE_VALUE = new RegExp(WORD, 'g')

export const cycleTag: TagCompiler = (tag, parser) => {
  const [, groupText, list = tag.markup] = CYCLE_GROUP.exec(tag.markup) ?? []
  const texts = list.match(CYCLE_VALUE)
  if (!texts) throw new SiteError('{% cycle %} has no values.', { remedy: 'Write {% cycle "odd", "even" %}.' })
  const values = texts.map((text) => parser.expression(text))
  const group = groupText === undefined ? () => texts.join().replaceAll("'", '"') : parser.expression(groupText)
  return (context) => {
    const key = `cycle ${toText(group(context))}`
    const turn = Number(context.registers.get(key) ?? 0)
    const text = toOutput(values[turn]?.(context))
    context.output += text
    context.registers.set(key, turn + 1 < values.length ? turn + 1 : 0)
  }
}

export const ifchangedTag: TagCompiler = (tag, parser) => {
  const nodes = parser.body(tag)
  const body = compileBody(nodes)
  const run: Run = (context) =>
    captured(body, context, (text) => {
      if (text !== context.registers.get('ifchanged')) context.output += text
      context.registers.set('ifchanged', text)
    })
  return { run, blank: isBlank(nodes) }
}
