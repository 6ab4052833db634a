import type { BuilderName } from '../builder.ts'
import type { Problem } from '../errors.ts'
import { basename, withoutExtension } from '../values/paths.ts'
import type { Encoded } from './encoding.ts'

/*
 * What a bundle is made of. Stored bundles must open in every later release: add optional fields freely, and raise
 * FORMAT_VERSION, with a migration, for any other change. That includes the constants and functions in this file.
 */
export const FORMAT_VERSION = 1

/** The first 96 bits of the content's SHA-256, in hex. */
export type BlobName = string
export const BLOB_NAME_LENGTH = 24

/** The one mutable thing: it names the manifests of a bundle, and is written last. */
export interface Release {
  format: number
  /** In order of time. Each holds from its moment on; the first also before it. */
  editions: { from: number; manifest: BlobName }[]
}

export interface Manifest {
  format: number
  time: Encoded
  timezone: string
  /** `jekyll.environment`. */
  environment: string
  /** The builder that the site follows. If it is absent, Jekyll 4. */
  jekyll?: BuilderName
  /** Without a final slash; empty at the root. */
  baseurl: string
  /** With `inFolders`, as in `dev` and previews, each domain is served under `/<domain>/` of any host. */
  domains?: { hosts: string[]; inFolders: boolean }
  config: Encoded
  theme: Encoded
  /** The collections in Jekyll's order of rendering, then the pages. */
  tables: Table[]
  /** What `site` gives for `data`, `tags`, `categories`, `static_files`, and settings that hold documents. */
  values: Record<string, Encoded>
  /** Variables that a plugin gave to all templates. */
  variables?: Record<string, Encoded>
  /** By the path that `build` would write, with a leading slash. */
  routes: Dictionary<Route>
  /** The manifests of the copies of the site that plugins asked for. They have this one's time, and `routes` has their paths. */
  copies?: BlobName[]
  /** By `templateKey`. */
  templates: Dictionary<TemplateRecord>
  /** By `linkKey`. */
  links: Dictionary<LinkTarget[]>
  /** By document id. */
  ahead: Dictionary<WorkDoneAhead>
  /** By extension, in lower case and with its dot. */
  contentTypes: Record<string, string>
  hosting?: Hosting
}

/** What the site asks of its host. */
export interface Hosting {
  /** `time` is a real moment, and not one that the site has set. */
  isDated?: true
  /** The site's own. Each takes the requests for its name with or without `www.`. */
  hosts: string[]
  /** From `_headers`, in the order in which they apply. */
  headers?: HeaderRule[]
  /** From `_redirects`. `exact` has the rules for one path, by that path without a final slash. */
  redirects?: { exact: Dictionary<RedirectRule[]>; patterns: RedirectRule[]; ignoreFinalSlash?: true }
}

export interface HeaderRule {
  pattern: string
  /** Names are in lower case. `unset` applies first. */
  set: [name: string, value: string][]
  unset: string[]
}

export interface RedirectRule {
  /** Of the rules that match, the one with the lowest line applies. */
  line: number
  pattern: string
  to: string
  status: number
  yieldsToFiles?: true
}

export interface Table {
  /** Absent for the pages. */
  label?: string
  metadata: Encoded
  /** The collection's static files. */
  files: Encoded
  /** Templates list its documents from last to first. */
  reversed?: true
  /** For `tags` and `categories`: each name's page. */
  terms?: Record<string, Encoded>
  /** The last pages are source maps. Each is listed only for the pages after the stylesheet whose id stands here. */
  stylesheets?: DocumentId[]
  size: number
  /** Names run together. Each blob is an array of RECORDS_PER_SHARD DocumentRecords. */
  shards: string
  /** The blobs of the bodies, run together, and the position at which each starts. With it a body loads beside its record. */
  bodies?: { blobs: string; starts: number[] }
}

export const RECORDS_PER_SHARD = 64

/** A table and a position in it. Ids rise in the order in which Jekyll renders. */
export type DocumentId = number
const TABLE_SPAN = 2 ** 24

export const documentId = (table: number, position: number): DocumentId => table * TABLE_SPAN + position
export const tableOf = (id: DocumentId): number => Math.floor(id / TABLE_SPAN)
export const positionOf = (id: DocumentId): number => id % TABLE_SPAN

export interface DocumentRecord {
  /** As `page.path` gives it. */
  path: string
  /** Relative to the source, where that is not `path`. */
  file?: string
  url: string
  /** The scheme and host of its own domain. */
  origin?: string
  data: Record<string, Encoded>
  body: Encoded
  /** The line of the file on which the body starts. */
  line: number
  /** Where its filter chain starts. */
  format: string
  /** The extension of its output, with the dot. */
  extension: string
  /** Where the extension does not tell it. */
  contentType?: string
  draft?: true
  generated?: true
  /** What its render, such as a `pre_render` hook, sets in `data`. As in Jekyll, the pages that are rendered after it see that. */
  laterData?: Record<string, Encoded>
  /** The source of its excerpt, where that is not the start of its body. */
  ownExcerpt?: string
  paginator?: Encoded
  /** The Worker answers with a 301 to here, and the page as its body. */
  redirect?: string
  /** Its URL changes whenever its content does. */
  immutable?: true
}

export interface StaticRoute {
  blob: BlobName
  size: number
  immutable?: true
}

/** A page of one of the manifest's `copies`. */
export interface CopyRoute {
  copy: number
  id: DocumentId
}

export type Route = DocumentId | StaticRoute | CopyRoute

export interface TemplateRecord {
  /** Relative to the source, or to the theme. */
  file: string
  body: Encoded
  line: number
  /** A layout's front matter. */
  data?: Encoded
}

export type TemplateKind = 'layout' | 'include' | 'file'
export const templateKey = (kind: TemplateKind, name: string): string => `${kind}:${name}`

export type LinkTarget = [path: string, url: string, origin?: string]

/** Dated files go by their name alone, because `post_url` does not know their folder. */
export function linkKey(path: string): string {
  const name = basename(path)
  return withoutExtension(/^\d+-\d+-\d+-/.test(name) ? name : path)
}

/** What the bundler rendered, because the Worker could not. */
export interface WorkDoneAhead {
  /** The chain goes on from `format`, past the first `stepsDone` of its steps. */
  headStart?: { format: string; stepsDone: number; content: Encoded; data: Record<string, Encoded>; excerpt?: string }
  /** The finished page, in blobs of raw text. With `isGiven` a plugin set it, and no render would give it. */
  output?: { parts: BlobName[]; etag: string; size: number; isGiven?: true }
  /** What other pages read of it, where that needs Node, and its answer to a client that prefers Markdown. */
  texts?: Partial<Record<'content' | 'excerpt' | 'markdown' | 'markdownForm', Encoded>>
  /** Beside `texts`, which have their own failures, it is the output's alone. */
  failure?: Problem
  /** In `dev`, the only field: a blob that holds the others, and that the bundler makes when it is asked for. */
  deferred?: BlobName
}

/** A small one stands in the manifest. A large one is a power of two of JSON objects, picked by `bucketOf`. */
export type Dictionary<Value> = { entries: Record<string, Value> } | { shards: string }

export function shardCount(shards: string): number {
  return shards.length / BLOB_NAME_LENGTH
}

export function shardName(shards: string, index: number): BlobName {
  return shards.slice(index * BLOB_NAME_LENGTH, (index + 1) * BLOB_NAME_LENGTH)
}

export const shardNames = (shards: string): BlobName[] =>
  Array.from({ length: shardCount(shards) }, (_, index) => shardName(shards, index))

/** FNV-1a. `/a`, `/a.html` and `/a/index.html` share a bucket, so that one read settles a request's route. */
export function bucketOf(key: string, buckets: number): number {
  const stem = key.replace(/(?:\/index\.\w+|\/index|\.html|\/)$/, '')
  let hash = 0x811c9dc5
  for (let at = 0; at < stem.length; at++) hash = Math.imul(hash ^ stem.charCodeAt(at), 0x01000193)
  return ((hash ^ (hash >>> 16)) >>> 0) % buckets
}
