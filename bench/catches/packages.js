export const SETS = {
  /** The reader was improved with these in view. */
  tuned: `@aws-sdk/client-sts@3.1193.0 @azure/core-rest-pipeline@1.24.0 @azure/msal-browser@3.30.0
    @azure/msal-node@7.2.5 @bufbuild/protobuf@2.17.0 @dnd-kit/core@6.3.1 @firebase/app@0.16.2
    @formatjs/icu-messageformat-parser@2.11.4 @grpc/proto-loader@0.8.1 @microsoft/signalr@11.0.0
    @nestjs/common@12.7.2 @opentelemetry/api@1.10.0 @sentry/core@7.120.4 @sinclair/typebox@0.34.52
    @slack/web-api@8.8.0 @stomp/stompjs@7.5.0 @stripe/stripe-js@10.2.1 @supabase/supabase-js@2.109.0
    @tanstack/query-core@5.108.9 @tonconnect/sdk@3.4.1 @vue/compiler-core@3.5.48 @xstate/fsm@2.1.0
    algoliasearch@4.27.0 amazon-cognito-identity-js@6.3.22 axios@1.22.0 bignumber.js@11.1.5 bson@7.4.0
    bullmq@6.9.0 centrifuge@5.8.0 chevrotain@10.5.0 class-transformer@0.5.1 class-validator@0.15.1 cron@4.4.2
    css-what@8.1.0 decimal.js@10.6.0 docx@9.16.2 entities@9.0.0 ethers@5.8.0 eventemitter3@5.0.4 exceljs@4.4.0
    fastify@5.12.10 google-auth-library@10.9.1 graphql@15.11.0 handlebars@4.7.10 history@5.3.0 htmlparser2@12.0.0
    i18next@26.7.2 inversify@6.2.2 jsonc-parser@3.3.1 jszip@3.10.2 knex@3.3.0 livekit-client@2.25.0
    livekit-server-sdk@2.20.1 lru-cache@11.6.2 magic-string@1.5.2 markdown-it@15.0.3 marked@18.4.2
    mediasoup-client@3.18.7 mobx@7.1.8 moment@2.31.0 mongoose@9.13.6 mqtt@5.17.0 mysql2@3.27.0 nats@2.29.3
    openai@6.49.0 pdf-lib@1.17.1 pino@10.4.0 postcss@8.5.35 protobufjs@8.8.1 quill-delta@5.1.0 react@19.3.1
    react-router@6.30.6 rrule@2.8.1 sequelize@6.37.8 socket.io@4.8.4 source-map@0.8.0 stripe@23.4.0 tldts@7.6.9
    typeorm@1.1.4 undici@7.30.5 vscode-jsonrpc@10.0.2 vscode-languageserver-types@3.18.6 xstate@4.38.3 yaml@2.9.1`.split(
    /\s+/,
  ),
  /** These show how well that carries over. Move a package to the other set before you study its misses. */
  fresh: `@amplitude/analytics-core@2.65.0 @azure/storage-queue@12.30.0 @datadog/browser-core@5.35.1
    @googlemaps/google-maps-services-js@3.4.2 @hapi/boom@10.0.1 @js-joda/core@5.7.0 @line/bot-sdk@9.9.0
    @notionhq/client@2.3.0 @openfeature/server-sdk@1.23.0 @opentelemetry/sdk-metrics@1.30.1 @zxing/library@0.21.3
    bitcoinjs-lib@6.1.10 cron-parser@5.10.7 fraction.js@5.3.4 intl-messageformat@10.7.18 kysely@0.28.21
    meilisearch@0.44.1 neo4j-driver-core@5.28.3 node-html-parser@6.1.13 oidc-client-ts@3.5.0 prom-client@15.1.3
    sip.js@0.21.2 tough-cookie@5.1.2 unleash-client@6.12.2 vscode-css-languageservice@6.3.10`.split(/\s+/),
};

/** Typings and peers that those need. */
export const SUPPORT = `@openfeature/core@1.12.0 @types/node@20.19.43 @types/react@19.3.4 react-dom@19.3.1`.split(
  /\s+/,
);
