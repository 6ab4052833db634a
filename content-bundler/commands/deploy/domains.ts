import { SiteError } from '../../../src/errors.ts'
import { CloudflareApi, Refusal, UnknownAccount } from './cloudflare-api.ts'
import { Wrangler, WranglerError } from './wrangler.ts'
import type { WranglerConfig, WranglerSettings } from './wrangler-config.ts'

type Route = string | { pattern: string; custom_domain?: boolean }
type CustomDomain = Exclude<Route, string>

const HAS_OTHER_WORKER = 100116
const HAS_DNS_RECORD = 100117

const isCustomDomain = (route: Route): route is CustomDomain => typeof route === 'object' && !!route.custom_domain

function routesIn({ route, routes }: WranglerSettings): Route[] {
  return [routes ?? route ?? []].flat() as Route[]
}

/** In the form that Cloudflare's API takes. */
function customDomainsIn(settings: WranglerSettings): { hostname: string }[] {
  return routesIn(settings)
    .filter(isCustomDomain)
    .map(({ pattern, custom_domain, ...options }) => ({ hostname: pattern, ...options }))
}

/**
 * The settings without their custom domains. Outside a terminal, wrangler would take a domain from another Worker, or
 * replace its DNS record, without asking; so `attachDomains` adds them instead.
 */
export async function settingsWithoutDomains(
  settings: WranglerSettings,
  api: CloudflareApi,
): Promise<WranglerSettings> {
  const routes = routesIn(settings)
  if (routes.length === 0) return settings
  return {
    ...settings,
    route: undefined,
    routes: routes.filter((route) => !isCustomDomain(route)),
    workers_dev: settings.workers_dev ?? (await isOnWorkersDev(String(settings.name), api)),
  }
}

/** wrangler turns workers.dev off once there is a route. It stays as it is, since a site may be private on purpose. */
async function isOnWorkersDev(name: string, api: CloudflareApi): Promise<boolean> {
  try {
    return (await api.readWorker<{ enabled: boolean }>(name, 'subdomain'))?.enabled ?? false
  } catch (error) {
    // Nobody has logged in or picked an account yet. wrangler asks for that as it deploys.
    if (error instanceof WranglerError || error instanceof UnknownAccount) return false
    throw error
  }
}

/** Gives the Worker its custom domains, if they are free or its own already. Gives their names. */
export async function attachDomains(worker: string, config: WranglerConfig, api: CloudflareApi): Promise<string[]> {
  const origins = customDomainsIn(config.settings)
  if (origins.length === 0) return []
  try {
    await api.request('PUT', `/workers/scripts/${worker}/domains/records`, {
      // The list replaces this Worker's earlier one, and touches nothing else.
      override_scope: true,
      override_existing_origin: false,
      override_existing_dns_record: false,
      origins,
    })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    throw new SiteError(`The Worker is deployed, but its domains are as they were. ${error.message}`, {
      file: config.file,
      remedy: remedyFor(error),
    })
  }
  return origins.map(({ hostname }) => hostname)
}

/** For plain `wrangler deploy` in CI, which would take these without asking. Where Cloudflare will not say, it goes on. */
export async function assertDomainsAreFree(site: string, { file, settings }: WranglerConfig): Promise<void> {
  const origins = customDomainsIn(settings)
  if (origins.length === 0) return
  // Workers Builds gives the Worker its name.
  const worker = process.env.WRANGLER_CI_OVERRIDE_NAME || settings.name
  const taken = await Wrangler.use({ site, settings }, async (wrangler) => {
    const api = new CloudflareApi(wrangler)
    const ask = <Result>(...request: Parameters<CloudflareApi['request']>): Promise<Result | undefined> =>
      api.request<Result>(...request).then(
        ({ result }) => result,
        () => undefined,
      )
    const all = await ask<{ hostname: string; service: string }[]>('GET', '/workers/domains')
    const changeset = `/workers/scripts/${worker}/domains/changeset?replace_state=true`
    const changes = await ask<{ conflicting: typeof origins }>('POST', changeset, origins)
    return [...(all ?? []).filter(({ service }) => service !== worker), ...(changes?.conflicting ?? [])]
  })
  const wanted = taken.find(({ hostname }) => origins.some((origin) => origin.hostname === hostname))
  if (!wanted) return
  throw new SiteError(`${wanted.hostname} has a DNS record or another Worker, and wrangler would take it over.`, {
    file,
    remedy: 'Free the name first, or use a route: see node_modules/edgewick/docs/domains.md.',
  })
}

function remedyFor({ codes, remedy }: Refusal): string {
  if (codes.includes(HAS_DNS_RECORD)) {
    return (
      'The name has a DNS record already, as it does while another host serves the site. To move with no downtime, keep ' +
      'the record and use a route, as in { pattern = "example.com/*", zone_name = "example.com" }: see ' +
      'node_modules/edgewick/docs/domains.md. If nothing uses the record, delete it and deploy again.'
    )
  }
  if (codes.includes(HAS_OTHER_WORKER)) {
    return "Another Worker has the name. Remove it in that Worker's settings and deploy again, or choose another."
  }
  return remedy ?? 'A custom domain must be a host name, with no path, in an active zone of this account.'
}
