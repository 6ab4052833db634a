import { setTimeout as sleep } from 'node:timers/promises'
import { toProblem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { loadConfig, type SiteOptions } from '../../source/config/load.ts'
import { whereabouts } from '../../source/input/real-path.ts'
import { nextPublication, WatchedProject } from '../dev/watched-project.ts'
import type { SiteFlags } from '../support/flags.ts'
import { stopSignal } from '../support/stop-signal.ts'
import type { Terminal } from '../support/terminal.ts'
import { writeSite } from './write.ts'

/** Lets the few writes of one save arrive together. */
const DEBOUNCE_MILLISECONDS = 30
/** A timer cannot be set for a date far off, and stands still while the machine sleeps. */
const CLOCK_MILLISECONDS = 1_000

/** Builds, and builds again after each edit and when a post's date comes, until it is stopped. */
export async function buildAndWatch(given: SiteOptions, flags: SiteFlags, terminal: Terminal): Promise<never> {
  const options = { ...given, root: whereabouts(given.root) }
  let wake = (): void => {}
  const watched = new WatchedProject(options, loadConfig(options).destination, {
    onChange: () => wake(),
    log: terminal,
  })
  let written: Bundle | undefined
  let dueAt = Infinity

  const build = async (): Promise<void> => {
    const start = performance.now()
    terminal.forgetProblems()
    terminal.errorCount = 0
    dueAt = Infinity
    try {
      const bundle = await watched.bundle(await watched.project(), 'local')
      dueAt = nextPublication(bundle)
      if (written && isSameSite(written, bundle)) return terminal.flush()
      written = undefined
      await writeSite(bundle, flags, terminal, start)
      written = bundle
    } catch (error) {
      written = undefined
      terminal.flush()
      terminal.error(toProblem(error))
    }
  }

  // As in `dev`, errors that came and went while editing are no failure.
  void stopSignal().then(() => process.exit(0))
  process.on('unhandledRejection', (error) => terminal.error(toProblem(error)))
  await build()
  terminal.info(`Watching ${options.root}. Press Ctrl-C to stop.`)
  for (;;) {
    if (Date.now() >= dueAt || (await watched.hasChanges())) await sleep(DEBOUNCE_MILLISECONDS).then(build)
    else {
      await new Promise<void>((resolve) => {
        wake = resolve
        setTimeout(resolve, CLOCK_MILLISECONDS)
      })
    }
  }
}

/** An excluded file has changed, such as this command's own log. A site's plugin may read even that, while it renders. */
function isSameSite(earlier: Bundle, later: Bundle): boolean {
  const contentOf = ({ editions: [{ manifest }] }: Bundle): string => JSON.stringify({ ...manifest, time: null })
  const hasOwnPlugins = later.project.plugins.some(({ file }) => file !== undefined)
  return earlier.project === later.project && !hasOwnPlugins && contentOf(earlier) === contentOf(later)
}
