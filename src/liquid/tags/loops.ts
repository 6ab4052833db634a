import { entriesOf, isKeyed, isTruthy, LazyList, Range } from '../../values/types.ts'
import type { Context } from '../context.ts'
import { compileExpression, type Evaluate } from '../expressions.ts'
import { leadingInteger } from '../numbers.ts'
import { compileBody, isBlank, type TagCompiler, type TemplateParser } from '../parser.ts'
import { laxLoopHeader } from '../syntax/lax.ts'
import { type LoopHeader, NIL } from '../syntax/tree.ts'
import { after, type Pending, type Run } from '../template.ts'
import { ForDrop, type LoopDrop, TableDrop } from './loop-drops.ts'

function segmentOf(collection: unknown, offset: number, limit: number, context: Context): unknown[] {
  // A string counts as one item, whatever the offset and the limit.
  if (typeof collection === 'string') return collection === '' ? [] : [collection]
  const start = Math.max(0, offset)
  const end = Math.max(0, offset + limit)
  if (collection instanceof Range) {
    const segment = new Range(collection.first + start, Math.min(collection.last, collection.first + end - 1))
    context.spend(segment.size)
    return segment.toArray()
  }
  if (Array.isArray(collection) || collection instanceof LazyList) return collection.slice(start, end)
  return isKeyed(collection) ? entriesOf(collection).slice(start, end) : []
}

/** One run of a loop. It hides the two variables of its names for as long as it lasts. */
class Iteration {
  readonly #items: unknown[]
  readonly #drop: LoopDrop
  readonly #names: [item: string, loop: string]
  readonly #hiddenItem: unknown
  readonly #hiddenLoop: unknown

  constructor(items: unknown[], drop: LoopDrop, names: [item: string, loop: string], { locals }: Context) {
    this.#items = items
    this.#drop = drop
    this.#names = names
    this.#hiddenItem = locals.get(names[0])
    this.#hiddenLoop = locals.get(names[1])
    locals.set(names[1], drop)
  }

  run(body: Run, context: Context, start = 0): Pending {
    const { locals } = context
    const [item, loop] = this.#names
    for (let index = start; index < this.#items.length && context.interrupt !== 'break'; index++) {
      context.interrupt = undefined
      this.#drop.index = index
      locals.set(item, this.#items[index] ?? null)
      const pending = body(context)
      if (pending) return pending.then(() => this.run(body, context, index + 1))
    }
    context.interrupt = undefined
    locals.set(item, this.#hiddenItem).set(loop, this.#hiddenLoop)
  }
}

function attribute(header: LoopHeader, name: string, parser: TemplateParser): Evaluate {
  return compileExpression(header.attributes.get(name) ?? NIL, parser.options)
}

export const forTag: TagCompiler = (tag, parser) => {
  const header = parser.loopHeader(tag.markup)
  const collection = compileExpression(header.collection, parser.options)
  const names: [string, string] = [header.variable, 'forloop']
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
    const start = Number(leadingInteger(offset(context)))
    const most = limit(context)
    const items = segmentOf(
      collection(context),
      start,
      isTruthy(most) ? Number(leadingInteger(most)) : Infinity,
      context,
    )
    context.registers.set(offsetKey, start + items.length)
    if (items.length === 0) return otherwise?.(context)
    if (header.reversed) items.reverse()
    const parent = context.locals.get('forloop') ?? null
    return new Iteration(items, new ForDrop(items.length, header.name, parent), names, context).run(body, context)
  }
  return { run, blank }
}

/** Unlike `for`, it passes over whatever stands before its variable. */
const TABLE_HEADER = /\b\w+\s+in\s/

export const tablerowTag: TagCompiler = (tag, parser) => {
  const header = laxLoopHeader(tag.markup.slice(TABLE_HEADER.exec(tag.markup)?.index))
  const collection = compileExpression(header.collection, parser.options)
  const counts = ['offset', 'limit', 'cols'].map((name) => attribute(header, name, parser))
  const cell = compileBody(parser.body(tag))

  return (context) => {
    const source = collection(context)
    if (!isTruthy(source)) return
    const [offset = 0, limit = 0, cols = 0] = counts.map((count) => Number(leadingInteger(count(context))))
    const items = segmentOf(source, offset, header.attributes.has('limit') ? limit : Infinity, context)
    const drop = new TableDrop(items.length, cols)
    context.output += '<tr class="row1">\n'
    const framedCell: Run = () => {
      if (drop.index > 0 && drop.get('col_first')) context.output += `</tr>\n<tr class="row${drop.get('row')}">`
      context.output += `<td class="col${drop.get('col')}">`
      return after(cell(context), () => {
        context.output += '</td>'
      })
    }
    const cells = new Iteration(items, drop, [header.variable, 'tablerowloop'], context).run(framedCell, context)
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
