import type { Ordering, WhereToRun } from './common.ts'
import type { Page, Payload, RenderContext } from './render.ts'
import type { ResponseContext } from './request.ts'
import type { FirstPass, RenderedPage, SitePayload, SiteSettings, SourcePage, SourceSite } from './source.ts'

export interface HookOptions extends Ordering, WhereToRun {
  /** With `false`, `edgewick dev` keeps the hook as it was first loaded. */
  reloadable?: boolean
}

/** What the hooks of pages and documents get. */
interface PageEvents {
  post_init: [page: SourcePage, site: SourceSite]
  post_read: [page: SourcePage, site: SourceSite]
  pre_render: [page: Page, payload: Payload, context: RenderContext]
  post_convert: [page: Page, context: RenderContext]
  post_render: [page: Page, context: RenderContext]
  post_write: [page: Page, context: RenderContext]
}

interface EventsByOwner {
  loader: Record<'pre_setup' | 'post_setup' | 'pre_reload' | 'post_reload', [site: SiteSettings]>
  site: {
    after_init: [site: SiteSettings]
    after_reset: [site: SourceSite]
    after_soft_reset: [site: SourceSite]
    pre_read: [site: SourceSite]
    post_read: [site: SourceSite]
    pre_render: [site: SourceSite, payload: SitePayload]
    post_render: [site: SourceSite<RenderedPage>, pass: FirstPass]
    post_write: [site: SourceSite]
    pre_reload: [site: SiteSettings]
    post_reload: [site: SourceSite]
  }
  /** `files` are the absolute paths that are about to be deleted. One that is taken out of the list stays. */
  clean: { on_obsolete: [files: string[]] }
  /** A hook may return another response. The name may also be a collection's, or a plugin's own. */
  requests: PageEvents & { response: [response: Response, context: ResponseContext] }
}

/** Declare the site's collections and the plugins' own owners here, as keys, and any other owner is a type error. */
// biome-ignore lint/suspicious/noEmptyInterface: a site adds to it
export interface HookOwners {}

type BuiltInOwner = keyof EventsByOwner | 'pages' | 'posts' | 'documents' | 'generated_pages' | 'resources'
type Misspelt =
  | 'page'
  | 'post'
  | 'document'
  | 'generated_page'
  | 'generated-pages'
  | 'resource'
  | 'request'
  | 'sites'
  | 'loaders'
  | Capitalize<BuiltInOwner>
  | `:${string}`
  | `_${BuiltInOwner}`

/** Any name may be a collection's label, so until `HookOwners` is filled only the usual slips are refused. */
type Unknown<Owner> = string extends Owner
  ? never
  : [keyof HookOwners] extends [never]
    ? Extract<Owner, Misspelt>
    : Exclude<Owner, BuiltInOwner | keyof HookOwners>
type Owners<Owner extends string> = (Owner | Owner[]) &
  ([Unknown<Owner>] extends [never] ? unknown : { 'no such owner': Unknown<Owner> })

type EventsOf<Owner> = Owner extends keyof EventsByOwner ? EventsByOwner[Owner] : PageEvents
type ArgumentsOf<Events, Event> = Events extends unknown ? Extract<Events[Event & keyof Events], unknown[]> : never
/** As a method, it lets a hook declare a narrower type for what it gets. */
type Callback<Args extends unknown[]> = { run(...args: Args): unknown }['run']

type IsSeveral<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? false : true) : never
type ClosedOwner<Event> = Event extends `re${'s' | 'q'}${string}` ? BuiltInOwner : Exclude<BuiltInOwner, 'requests'>
/** An event whose arguments the hook itself declares: any of a plugin's own owner, or one that only the run settles. */
type OpenEvent<Owner, Event> = string extends Event
  ? unknown
  : [Extract<Owner, ClosedOwner<Event>>] extends [never]
    ? unknown
    : [Event, true] extends [keyof EventsOf<Extract<Owner, BuiltInOwner>>, IsSeveral<Event> | IsSeveral<Owner>]
      ? unknown
      : keyof EventsOf<Owner> & { 'see the arguments of the event': Event }

export interface AddHook {
  <Owner extends string, Event extends keyof EventsOf<Owner>>(
    owners: Owners<Owner>,
    event: Event,
    run: Callback<ArgumentsOf<EventsOf<Owner>, Event>>,
    options?: HookOptions,
  ): void
  /** For an owner that a plugin triggers. */
  <Args extends unknown[], Owner extends string = string, Event extends string = string>(
    owners: Owners<Owner>,
    event: Event & OpenEvent<Owner, Event>,
    run: (...args: Args) => unknown,
    options?: HookOptions,
  ): void
}
