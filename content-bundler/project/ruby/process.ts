import { type ChildProcess, spawn } from 'node:child_process'
import type { Socket } from 'node:net'
import { extname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { stripVTControlCharacters } from 'node:util'
import type { Log } from '../../../src/log.ts'

export type Runtime = 'wasm' | 'system'

/** Ruby is gone. The message completes a sentence about what it was running. */
export class RubyEnded extends Error {
  /** It never started. */
  isMissing = false
}

const running = new Set<RubyProcess>()
// The lifeline ends them too, even after a SIGKILL, but a moment later.
process.on('exit', () => {
  for (const ruby of running) ruby.end()
})

function commandFor(runtime: Runtime, folders: string[]): [string, string[]] {
  if (runtime === 'system') return ['ruby', ['-EUTF-8', join(import.meta.dirname, 'lib', 'main.rb')]]
  const script = join(import.meta.dirname, `wasm${extname(import.meta.filename)}`)
  // V8 would spend more on optimising Ruby's start than a small site spends in Ruby.
  return [process.execPath, ['--no-warnings', '--wasm-tiering-budget=200000000', script, ...folders]]
}

/** A Ruby in a child process, which answers each line with a line. It does not keep Node running. */
export class RubyProcess {
  readonly #child: ChildProcess
  readonly #pipe: Socket
  #ended?: RubyEnded
  #waiting?: { resolve(line: string): void; reject(error: Error): void }

  /** `folders` are those that it must be able to read, starting with the one that it runs in. */
  constructor(runtime: Runtime, folders: string[], log: Log) {
    // As the leader of a group, it can be ended with all the programs that plugins have started.
    const child = spawn(...commandFor(runtime, folders), {
      cwd: folders[0],
      stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
      detached: true,
      windowsHide: true,
    })
    const [, output, errors, pipe] = child.stdio as unknown as [null, Socket, Socket, Socket]
    this.#child = child
    this.#pipe = pipe
    running.add(this)

    for (const input of [output, errors]) {
      createInterface({ input }).on('line', (line) => log.info(stripVTControlCharacters(line)))
    }
    let received = ''
    pipe.setEncoding('utf8').on('data', (text: string) => {
      received += text
      if (!text.endsWith('\n')) return
      this.#waiting?.resolve(received)
      received = ''
    })
    child.on('error', () => this.end(Object.assign(new RubyEnded('found no Ruby'), { isMissing: true })))
    child.on('exit', () => this.end(new RubyEnded('ended Ruby')))
    child.unref()
    // That Ruby has gone shows in its exit.
    for (const stream of child.stdio.slice(1) as Socket[]) stream.on('error', () => {}).unref()
  }

  get hasEnded(): boolean {
    return this.#ended !== undefined
  }

  /** Ends Ruby if no answer comes within `seconds`. */
  exchange(line: string, seconds: number): Promise<string> {
    if (this.#ended) return Promise.reject(this.#ended)
    const giveUp = (): void => this.end(new RubyEnded(`gave no answer for ${seconds} s, and was stopped`))
    const timer = setTimeout(giveUp, seconds * 1000)
    return new Promise<string>((resolve, reject) => {
      this.#waiting = { resolve, reject }
      this.#pipe.write(`${line}\n`)
    }).finally(() => clearTimeout(timer))
  }

  end(reason = new RubyEnded('was stopped')): void {
    if (this.#ended) return
    this.#ended = reason
    running.delete(this)
    try {
      if (this.#child.pid) process.kill(-this.#child.pid, 'SIGKILL')
    } catch {
      // The group is empty, or the system has no groups.
      this.#child.kill('SIGKILL')
    }
    this.#waiting?.reject(reason)
  }
}
