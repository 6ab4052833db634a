import { hash } from 'node:crypto'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, sep } from 'node:path'

/** The folder that plugins have as `site.dest`, except at the end of `build`. Its paths start with a slash. */
export class StandInDestination {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'edgewick-ruby-')))
  /** The hash of each file that the site has too. */
  readonly #known = new Map<string, string>()
  readonly #removeAtExit = (): void => this.remove()

  constructor() {
    process.on('exit', this.#removeAtExit)
  }

  /** Adds one of the site's files, unless a plugin has written its own there. */
  put(path: string, content: string | Buffer): void {
    const target = this.folder + path
    if (existsSync(target)) return
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, content)
    this.#known.set(path, hash('sha1', content))
  }

  /** What plugins have written since the last time and, with no content, what they have deleted. */
  takeChanges(): Map<string, Buffer | undefined> {
    const changes = new Map<string, Buffer | undefined>([...this.#known.keys()].map((path) => [path, undefined]))
    for (const path of this.#paths()) {
      const content = readFileSync(this.folder + path)
      const digest = hash('sha1', content)
      if (digest === this.#known.get(path)) changes.delete(path)
      else changes.set(path, content)
      this.#known.set(path, digest)
    }
    for (const [path, content] of changes) if (!content) this.#known.delete(path)
    return changes
  }

  /** Moves what plugins have written since the last time into the real one. */
  handOver(destination: string): void {
    for (const [path, content] of this.takeChanges()) if (content) cpSync(this.folder + path, destination + path)
  }

  /** The folder itself stays, because Ruby has it open. */
  empty(): void {
    for (const name of readdirSync(this.folder)) rmSync(join(this.folder, name), { recursive: true, force: true })
    this.#known.clear()
  }

  remove(): void {
    process.off('exit', this.#removeAtExit)
    rmSync(this.folder, { recursive: true, force: true })
  }

  #paths(): string[] {
    return readdirSync(this.folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => `/${relative(this.folder, join(parentPath, name)).split(sep).join('/')}`)
      .sort()
  }
}
