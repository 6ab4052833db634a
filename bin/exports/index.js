import { load } from '../load.js'

export const { definePlugin, SiteError } = await load('src/api/index')
