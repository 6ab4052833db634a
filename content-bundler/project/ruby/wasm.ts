/* The child process that holds Ruby in WebAssembly. It talks to the bundler on descriptor 3, as an installed Ruby does. */

import { spawnSync } from 'node:child_process'
import { readFileSync, readSync, writeSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { WASI } from 'node:wasi'
import { Worker } from 'node:worker_threads'
import type { RubyVM } from '@ruby/wasm-wasi'

interface Memory {
  buffer: ArrayBuffer
  grow(pages: number): void
}

/** The project's types are those of a Worker, which cannot compile. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  instantiate(module: object, imports: object): Promise<{ exports: { memory: Memory } }>
}

const [PIPE, LIFELINE] = [3, 4]
const WASM_PAGE = 65_536
const LIB = join(import.meta.dirname, 'lib')
const packages = createRequire(import.meta.url)

// Ruby never yields this thread, so another waits for the bundler to end, and then ends all that was started here.
const END_ALL = `process.kill(process.platform === 'win32' ? process.pid : 0, 'SIGKILL')`
new Worker(`try { require('node:fs').readSync(${LIFELINE}, Buffer.alloc(1)) } finally { ${END_ALL} }`, { eval: true })

function endAll(): void {
  process.kill(process.platform === 'win32' ? process.pid : 0, 'SIGKILL')
}

const buffer = Buffer.alloc(1 << 20)

/** The two sides take turns, so a message ends where a read ends with a line break. */
function readFromHost(): string {
  const parts: Buffer[] = []
  do {
    const size = readSync(PIPE, buffer)
    if (size === 0) endAll()
    parts.push(Buffer.from(buffer.subarray(0, size)))
  } while (parts.at(-1)?.at(-1) !== 10)
  return Buffer.concat(parts).toString()
}

function writeToHost(line: string): void {
  const bytes = Buffer.from(line)
  for (let sent = 0; sent < bytes.length; ) sent += writeSync(PIPE, bytes, sent)
}

function runProgram(request: string): string {
  const { command, env, cwd, input } = JSON.parse(request)
  const options = { env, cwd, input: Buffer.from(input, 'base64'), maxBuffer: Infinity }
  const { pid, status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), options)
  if (error && !pid) return JSON.stringify({ missing: true })
  return JSON.stringify({ pid, status, output: stdout.toString('base64'), errors: stderr.toString('base64') })
}

Object.assign(globalThis, { readFromHost, writeToHost, runProgram })

// Ruby's own files hide /usr. A longer path goes first, and /host leads to the rest.
const folders = [LIB, ...process.argv.slice(2)]
const preopens = { '/': '/', '/host': '/', ...Object.fromEntries(folders.map((folder) => [folder, folder])) }

async function instantiate(module: object): Promise<{ vm: RubyVM; memory: Memory }> {
  const wasi = new WASI({ version: 'preview1', env: process.env, preopens })
  const vm: RubyVM = new (packages('@ruby/wasm-wasi').RubyVM)()
  const imports = { wasi_snapshot_preview1: wasi.wasiImport }
  vm.addToImports(imports)
  const instance = await WebAssembly.instantiate(module, imports)
  await vm.setInstance(instance)
  wasi.initialize(instance)
  return { vm, memory: instance.exports.memory }
}

try {
  const module = new WebAssembly.Module(readFileSync(packages.resolve('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm')))
  let { vm, memory } = await instantiate(module)
  vm.initialize(['ruby', '-EUTF-8', '--disable-gems', '-e_=0'])
  vm.eval(`require ${JSON.stringify(join(LIB, 'edgewick/wasm')).replaceAll('#', '\\#')}`)

  // Each pass over the site gets a Ruby that no plugin has touched. A copy of the memory is the quick way to one.
  const untouched = new Uint8Array(memory.buffer).slice()
  for (;;) {
    vm.eval('Edgewick::Wasm.serve')
    ;({ vm, memory } = await instantiate(module))
    memory.grow((untouched.length - memory.buffer.byteLength) / WASM_PAGE)
    new Uint8Array(memory.buffer).set(untouched)
  }
} catch (error) {
  // `exit!` throws a symbol.
  if (error instanceof Error) writeSync(2, `${error.message}\n`)
} finally {
  endAll()
}
