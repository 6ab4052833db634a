import { locate, type Place } from '../errors.ts'
import { Suspension } from '../suspension.ts'
import type { Context } from './context.ts'

/** Nothing when the work is done, so that a page that never waits makes no promise. */
export type Pending = Promise<void> | void

/**
 * Writes to `context.output`. It must evaluate all its expressions before it has any effect: when one suspends, the
 * statement is run again.
 */
export type Run = (context: Context) => Pending

export interface Statement extends Place {
  run: Run
  /** It never prints. A block of such statements and white space prints nothing at all. */
  blank: boolean
}

export type Node = string | Statement

export interface Template {
  run: Run
}

function runFrom(nodes: Node[], start: number, context: Context): Pending {
  let at = start
  try {
    for (; at < nodes.length; at++) {
      const node = nodes[at] as Node
      if (typeof node === 'string') {
        context.output += node
        continue
      }
      const pending = node.run(context)
      if (pending) return finish(pending, nodes, at, context)
      if (context.interrupt) return
    }
  } catch (thrown) {
    const statement = nodes[at] as Statement
    if (!(thrown instanceof Suspension)) throw locate(thrown, placeOf(statement))
    return finish(repeat(thrown, statement, context), nodes, at, context)
  }
}

async function repeat(first: Suspension, statement: Statement, context: Context): Promise<void> {
  for (let suspension = first; ; ) {
    await suspension.resume()
    try {
      const pending = statement.run(context)
      context.answers = undefined
      return pending
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown
      suspension = thrown
    }
  }
}

async function finish(pending: Promise<void>, nodes: Node[], at: number, context: Context): Promise<void> {
  try {
    await pending
  } catch (error) {
    throw locate(error, placeOf(nodes[at] as Statement))
  }
  if (!context.interrupt) return runFrom(nodes, at + 1, context)
}

function placeOf({ file, line }: Statement): Place {
  return { file, line }
}

export function sequence(nodes: Node[]): Run {
  return (context) => {
    context.spend(nodes.length + 1)
    return runFrom(nodes, 0, context)
  }
}

/** Calls `next` once `pending` is done: at once, if it is already. */
export function after(pending: Pending, next: () => Pending): Pending {
  return pending ? pending.then(next) : next()
}

/** Runs `body` and hands what it printed to `use`, instead of to the output. */
export function captured(body: Run, context: Context, use: (text: string) => Pending): Pending {
  const before = context.output
  context.output = ''
  return after(body(context), () => {
    const text = context.output
    context.output = before
    return use(text)
  })
}

export async function renderToText(template: Template, context: Context): Promise<string> {
  let rendered = ''
  await captured(template.run, context, (text) => {
    rendered = text
  })
  return rendered
}
