import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { accessSync, constants, readFileSync } from 'node:fs'
import { Agent, get } from 'node:http'
import { delimiter, join } from 'node:path'
import { CHECKOUT } from '../support/site.ts'

export const EDGEWICK = [process.execPath, join(CHECKOUT, 'bin/edgewick.js')]

export function percentile(values, share) {
  return values.toSorted((left, right) => left - right)[Math.min(values.length - 1, Math.floor(values.length * share))]
}

export const median = (values) => percentile(values, 0.5)

export async function repeat(times, run) {
  const results = []
  for (let round = 0; round < times; round++) results.push(await run(round))
  return results
}

/** The median figure of each entrant that is there. They take turns, so that a slow minute of the machine falls on all. */
export async function inTurns(entrants, rounds, measure) {
  const figures = await repeat(rounds, () => repeat(entrants.length, (at) => entrants[at] && measure(entrants[at])))
  return entrants.map((entrant, at) => entrant && median(figures.map((round) => round[at])))
}

export async function milliseconds(run) {
  const start = performance.now()
  await run()
  return performance.now() - start
}

export function report(label, figure, target = '') {
  console.log(`${label.padEnd(58)} ${figure.padEnd(44)} ${target && `target: ${target}`}`.trimEnd())
}

export const seconds = (time) => `${(time / 1000).toFixed(2)} s`
export const times = (ours, theirs, name) =>
  theirs ? `, ${(ours / theirs).toFixed(ours < theirs / 10 ? 3 : 2)} × ${name}` : ''

export function isInstalled(command) {
  return process.env.PATH.split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, command), constants.X_OK)
      return true
    } catch {
      return false
    }
  })
}

/** Runs a command to its end. Gives its time, its output and, on Linux, its peak memory in bytes. */
export async function timed([command, ...args], cwd, more = {}) {
  const start = performance.now()
  const env = { ...process.env, JEKYLL_ENV: 'production', JEKYLL_NO_BUNDLER_REQUIRE: 'true', LANG: 'C.UTF-8', ...more }
  const child = spawn(command, args, { cwd, env })
  let [output, memory] = ['', 0]
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk
    })
  }
  const watch = setInterval(() => {
    try {
      memory = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) * 1024
    } catch {}
  }, 100)
  const [code] = await once(child, 'close')
  clearInterval(watch)
  if (code !== 0) throw new Error(`${command} failed:\n${output}`)
  return { time: performance.now() - start, memory, output }
}

const agent = new Agent({ keepAlive: true, timeout: 3000 })

/** Lighter than `fetch`, which matters when client and server share two cores. */
export function download(url) {
  return new Promise((resolve, reject) => {
    get(url, { agent }, async (response) => {
      const body = Buffer.concat(await response.toArray())
      if (response.statusCode < 400) resolve(body)
      else reject(new Error(`${url} gave ${response.statusCode}.`))
    }).on('error', reject)
  })
}
