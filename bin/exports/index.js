import { load } from '../load.js'

export const { definePlugin } = await load('src/index')
