export interface LockedGem {
  /** The section that lists it: `GEM`, `GIT` or `PATH`. */
  kind: string
  remote?: string
  revision?: string
  version: string
  sha256?: string
}

/** The gems of a Gemfile.lock, by name. */
export function parseLockfile(text: string): Map<string, LockedGem> {
  const gems = new Map<string, LockedGem>()
  for (const section of text.split(/^(?=\S)/m)) {
    const kind = section.split(/\s/, 1)[0] as string
    const setting = (name: string): string | undefined => new RegExp(`^  ${name}: (.+)`, 'm').exec(section)?.[1]?.trim()
    // A dash starts the name of a platform.
    for (const [, name = '', version = ''] of section.matchAll(/^ {4}(\S+) \((\d[\w.]*)(?:-[^)]*)?\)/gm)) {
      gems.set(name, { kind, remote: setting('remote'), revision: setting('revision'), version })
    }
    for (const [, name = '', version, sha256] of section.matchAll(/^ {2}(\S+) \(([\w.]+)\) sha256=(\w+)/gm)) {
      const gem = gems.get(name)
      if (gem && gem.version === version) gem.sha256 = sha256
    }
  }
  return gems
}
