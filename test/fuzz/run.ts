import { parseArgs } from 'node:util'
import { Worker } from 'node:worker_threads'

/*
 * npm run fuzz -- [--runs N] [--size CHARACTERS] [--seed N] [--only PATTERN]
 *
 * Tries each property on many random inputs, then each construct at one size and at ten times that.
 */

/** Of processor time, so that a busy machine does not look like a hang. */
const HANG_SECONDS = 15

const option = (value) => ({ type: 'string', default: String(value) })
const { values } = parseArgs({
  options: { runs: option(20_000), size: option(5000), seed: option(Date.now() % 2 ** 31), only: option('') },
})
const settings = { runs: Number(values.runs), size: Number(values.size), seed: Number(values.seed), only: values.only }

let [started, faults, name, input] = [0, 0, 'start-up', '']

function report(fault) {
  faults++
  console.log(`✖ ${name}\n  ${fault.split('\n').slice(0, 8).join('\n  ')}`)
}

/** Gives whether the thread came to the end of the trials. */
function runThread() {
  const thread = new Worker(new URL('trials.ts', import.meta.url), { workerData: { ...settings, skipped: started } })
  const startedBefore = started
  let stopped = false
  const stop = (fault) => {
    stopped = started > startedBefore
    report(fault)
    thread.terminate()
  }
  let heardAt = process.cpuUsage()
  const watchdog = setInterval(() => {
    if (!stopped && process.cpuUsage(heardAt).user > HANG_SECONDS * 1e6) stop(`hangs on ${input}`)
  }, 1000)
  thread.on('error', (error) => stop(`crashes on ${input}\n${error.stack}`))
  thread.on('message', (message) => {
    heardAt = process.cpuUsage()
    if (message.name) [name, started] = [message.name, started + 1]
    if (message.input) input = message.input
    if (message.fault) report(message.fault)
  })
  return new Promise((resolve) => thread.on('exit', () => resolve(!stopped))).finally(() => clearInterval(watchdog))
}

console.log(`Seed ${settings.seed}`)
while (!(await runThread()));
console.log(`${started} trials, ${faults} with a fault.`)
process.exitCode = faults > 0 || started === 0 ? 1 : 0
