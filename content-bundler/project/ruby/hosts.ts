import type { SourceSite } from '../../../src/api/types.ts'
import { TagHost } from '../../../src/plugin/tag-host.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { Callback } from './failures.ts'
import { type Caller, RubyHost } from './host.ts'
import type { RubySetting } from './setting.ts'
import type { OpenWorkshop } from './workshop.ts'

/** A project's Ruby plugins. Each copy of the site, as for another language, has a Ruby of its own. */
export class Hosts {
  /** The bundler sets it before it reads the site. */
  openWorkshop?: OpenWorkshop
  readonly #setting: RubySetting
  readonly #hosts = new Map<string, RubyHost>()

  constructor(setting: RubySetting) {
    this.#setting = setting
  }

  get main(): RubyHost {
    return this.#hostAt('')
  }

  of(site: SourceSite): RubyHost {
    return this.#hostAt((site as { copyFolder?: string }).copyFolder ?? '')
  }

  render(callback: Callback, name: string, details: Hash, caller: Caller): Promise<unknown> {
    const { baseurl } = ('host' in caller ? caller.host : TagHost.of(caller.context)).scope.reader.manifest
    const folder = [...this.#hosts.keys()].find((copy) => copy !== '' && baseurl.endsWith(`/${copy}`))
    return this.#hostAt(folder ?? '').render(callback, name, details, caller)
  }

  /** Whether a file is as a plugin left it, so that the change is no edit. */
  hasWritten(path: string): boolean {
    return [...this.#hosts.values()].some((host) => host.hasWritten(path))
  }

  close(): void {
    for (const host of this.#hosts.values()) host.close()
  }

  #hostAt(folder: string): RubyHost {
    const host = this.#hosts.get(folder) ?? new RubyHost(this.#setting, (site) => this.openWorkshop?.(site))
    this.#hosts.set(folder, host)
    return host
  }
}
