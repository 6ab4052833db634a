/* The public API. What is here is kept in every later release. */

export type * from './common.ts'
export type * from './copy.ts'
export type * from './hooks.ts'
export type * from './plugin.ts'
export type * from './render.ts'
export type * from './request.ts'
export type * from './source.ts'
export type * from './tags.ts'
