import { parentPort, workerData } from 'node:worker_threads'
import * as fc from 'fast-check'
import { CONSTRUCTS } from './constructs.ts'
import { resultOrRefusal } from './engine.ts'
import { PROPERTIES, propertyOf } from './properties.ts'

/* The thread that run.ts watches. It says what it is about to try, so that a hang can be named. */

const { seed, runs, size, only, skipped } = workerData
const say = (message) => parentPort.postMessage(message)

/** Ten times the text may take this many times as long. A quadratic reader takes a hundred. */
const MOST_GROWTH = 35
/** Below this, a measurement is mostly noise. */
const NOTICEABLE_MILLISECONDS = 50

async function tryProperty(name) {
  const property = propertyOf(name, (input) => say({ input: fc.stringify(input) }))
  try {
    await fc.assert(property, { seed, numRuns: runs })
  } catch (error) {
    return `${/Counterexample: .*/.exec(error.message)}\n${(error.cause?.cause ?? error.cause ?? error).stack}`
  }
}

async function millisecondsOf(run, characters) {
  say({ input: `${characters} characters` })
  const start = process.threadCpuUsage()
  await resultOrRefusal(() => run(characters))
  const { user, system } = process.threadCpuUsage(start)
  return (user + system) / 1000
}

async function tryGrowth(run) {
  let finding = ''
  // A collection of garbage can spoil one measurement.
  for (let attempt = 0; attempt < 2; attempt++) {
    const [usual, tenfold] = [await millisecondsOf(run, size), await millisecondsOf(run, size * 10)]
    if (tenfold < NOTICEABLE_MILLISECONDS || tenfold < usual * MOST_GROWTH) return undefined
    finding = `${usual.toFixed(1)} ms for ${size} characters, ${tenfold.toFixed(0)} ms for ten times as many`
  }
  return finding
}

const trials = [
  ...Object.keys(PROPERTIES).map((name) => [name, () => tryProperty(name)]),
  ...CONSTRUCTS.map(({ name, run }) => [`growth: ${name}`, () => tryGrowth(run).catch(String)]),
]
for (const [name, run] of trials.filter(([name]) => new RegExp(only).test(name)).slice(skipped)) {
  say({ name })
  const fault = await run()
  if (fault) say({ fault })
}
