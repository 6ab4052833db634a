/**
 * Reading the site is synchronous, so that templates run at the speed of plain functions. A read that needs something
 * not yet loaded throws a Suspension; whoever catches it awaits `resume()` and repeats the read.
 *
 * It is no Error, because a stack trace would cost more than the read.
 */
export class Suspension {
  readonly resume: () => Promise<unknown>

  constructor(resume: () => Promise<unknown>) {
    this.resume = resume
  }
}

/** Repeats `read`, which must have no side effect, until all that it needs is loaded. */
export async function settle<T>(read: () => T): Promise<T> {
  for (;;) {
    try {
      return read()
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown
      await thrown.resume()
    }
  }
}

/** Like `Array#map`, but visits every item before it suspends, so that their loads go out as one batch. */
export function mapAll<Item, Result>(items: readonly Item[], read: (item: Item) => Result): Result[] {
  const results: Result[] = []
  let waiting: Set<Suspension> | undefined
  for (const item of items) {
    try {
      results.push(read(item))
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown
      waiting ??= new Set()
      waiting.add(thrown)
    }
  }
  if (!waiting) return results
  throw new Suspension(async () => {
    // Loads are already under way. Renders start here, one by one, so that each finds the earlier ones finished.
    for (const suspension of waiting) await suspension.resume()
  })
}
