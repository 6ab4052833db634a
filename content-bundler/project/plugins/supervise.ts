import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { isThenable } from '../../../src/plugin/failure.ts'
import type { PluginModule, Task } from '../../../src/plugin/module.ts'

const PATIENCE_MILLISECONDS = 10_000

/** Each fails a promise of a plugin's that has not settled yet. The latest is last. */
const waiting = new Set<() => void>()

// Node has nothing left to do. The latest is the one that the others are waiting for.
process.on('beforeExit', () => [...waiting].at(-1)?.())

/** Fails if the process would otherwise end, with no word, while it waits for this. */
export function unlessStalled<Result>(promise: PromiseLike<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      waiting.delete(giveUp)
      const remedy = 'Resolve or reject it on every path.'
      setImmediate(() => reject(new SiteError('It waits for a promise that never settles.', { remedy })))
    }
    waiting.add(giveUp)
    Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => waiting.delete(giveUp))
  })
}

let visitors = 0
let usualFolder = ''

/** The process has one working folder, so it stays changed for as long as any such call is under way. */
function inFolder<Result>(folder: string, call: () => Result): Result {
  if (visitors++ === 0) usualFolder = process.cwd()
  const moveTo = (target: string): void => void (process.cwd() === target || process.chdir(target))
  const leave = (): void => void (--visitors === 0 && moveTo(usualFolder))
  let result: Result | undefined
  try {
    moveTo(folder)
    result = call()
    return result instanceof Promise ? (result.finally(leave) as Result) : result
  } finally {
    if (!(result instanceof Promise)) leave()
  }
}

/** For a site's own plugins. As in Jekyll, a relative path in what runs at bundle time starts at `root`. */
export function supervisor(name: string, root: string, log: Log): NonNullable<PluginModule['supervise']> {
  return <Result>(call: () => Result, { what, bundleTime }: Task) => {
    const watched = (): Result => {
      const result = call()
      if (!isThenable(result)) return result
      // A server never runs out of things to do, so there a promise that never settles looks like a slow one.
      const notice = (): void => log.info(`Still waiting for the plugin ${name}, in ${what}.`)
      const timer = setTimeout(notice, PATIENCE_MILLISECONDS).unref()
      return unlessStalled(result).finally(() => clearTimeout(timer)) as Result
    }
    return bundleTime ? inFolder(root, watched) : watched()
  }
}
