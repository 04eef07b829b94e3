/** A hundred packages that applications often use, each with typings of its own. */
export const EVERYDAY_PACKAGES =
  `acorn ajv axios bignumber.js cac camelcase chalk cheerio chokidar class-validator clsx colord commander
  consola cookie cron-parser csv-parse d3-array date-fns dayjs debounce decimal.js deepmerge defu diff dompurify dotenv
  entities es-toolkit eventemitter3 execa fast-glob fast-xml-parser fastify fflate form-data fp-ts fuse.js glob got
  graphql handlebars helmet highlight.js hono htmlparser2 http-status-codes i18next ignore immer immutable inversify
  ioredis joi jose json5 jszip kleur ky kysely libphonenumber-js lru-cache magic-string marked mime minimatch mitt
  mobx moment mysql2 nanoid neverthrow ora p-limit p-queue parse5 pathe picocolors pino postcss preact query-string
  redux remeda reselect rimraf socket.io-client source-map superjson tar tldts ts-pattern undici uuid valibot
  winston xstate yaml yup zod`.split(/\s+/);
