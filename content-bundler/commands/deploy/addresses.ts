const VERSION_PREFIX_LENGTH = 8
const LONGEST_LABEL = 63

/** `targets` are as wrangler reports them: "https://a.b.workers.dev", or "example.com/* (zone name: example.com)". */
export function publicOrigin(domains: string[], targets: string[]): string | undefined {
  const routed = targets.flatMap((target) => /^([\w.-]+)\/\*(?: |$)/.exec(target)?.[1] ?? [])
  const [own] = [...domains, ...routed]
  return own ? `https://${own}` : workersDevOrigin(targets)
}

export function workersDevOrigin(targets: string[]): string | undefined {
  return targets.find((target) => /^https:\/\/[^/]+\.workers\.dev$/.test(target))
}

/** With `preview_urls`, each version has an address of its own, at which no other version answers. */
export function versionOrigin(workersDev: string, version: string): string {
  const host = `${version.slice(0, VERSION_PREFIX_LENGTH)}-${new URL(workersDev).host}`
  return host.indexOf('.') > LONGEST_LABEL ? workersDev : `https://${host}`
}
