import assert from 'node:assert/strict'

const PARTS = 16
/** Linear work gives about 1, and quadratic work about PARTS. */
const MOST_GROWTH = 5
const TRIES = 4

/** This thread's own, so that a busy machine does not count. */
function cpuTimeOf(work) {
  const before = process.threadCpuUsage()
  work()
  const { user, system } = process.threadCpuUsage(before)
  return user + system
}

/** Compares one input of `size` with many small ones that add up to it. The machine's speed cancels out. */
export function assertLinear(work, size) {
  const growths = []
  while (growths.length < TRIES && !(growths.at(-1) < MOST_GROWTH)) {
    const whole = cpuTimeOf(() => work(size))
    const inParts = cpuTimeOf(() => Array.from({ length: PARTS }, () => work(size / PARTS)))
    growths.push(whole / inParts)
  }
  assert.ok(
    growths.at(-1) < MOST_GROWTH,
    `One large input takes ${growths.map(Math.round)} times as long as its parts.`,
  )
}
