/* The public API. What is here is kept in every later release. */

export type * from './api/common.ts'
export type * from './api/plugin.ts'
export type * from './api/render.ts'
export type * from './api/source.ts'
export type * from './api/tags.ts'
