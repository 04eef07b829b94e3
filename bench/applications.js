// Applications, which take a few names from very large packages.
import fs from "node:fs";
import path from "node:path";
import { BUNDLED, WORKSPACE, install, project } from "./projects.js";

const PAGES = 40;
/** A page reads every fifth of the application's names. */
const STRIDE = 5;
const REACT = "react@19.3.1 react-dom@19.3.1 @types/react@19.3.0";

/** @typedef {{ name: string, packages: string, reads: Record<string, string> }} Application */

/** @type {Application[]} */
export const APPLICATIONS = [
  {
    name: "fluent-ui",
    packages: `@fluentui/react-components@9.74.11 ${REACT}`,
    reads: {
      "@fluentui/react-components": `Avatar Badge Card Checkbox Combobox DataGrid Drawer Menu Tab Toaster Tooltip
        makeResetStyles tokens.spacingHorizontalM typographyStyles.body1 useToastController webDarkTheme`,
      react: "useEffect useRef",
    },
  },
  {
    name: "ant-design",
    packages: `antd@6.7.4 @ant-design/icons@6.3.4 lucide-react@1.95.0 recharts@3.11.3 lodash-es@4.18.1
      @types/lodash-es@4.17.12 ${REACT}`,
    reads: {
      antd: "Button Form.Item Input.Password Layout.Header Modal.confirm Select Table message.error theme.useToken",
      "@ant-design/icons": "DeleteOutlined PlusOutlined UserOutlined",
      "lucide-react": "Check ChevronDown Search",
      recharts: "Line LineChart XAxis",
      "lodash-es": "debounce groupBy",
    },
  },
  {
    name: "sdk-server",
    packages: `stripe@23.4.0 openai@7.79.0 @sentry/node@11.27.0 mongoose@9.13.6 firebase-admin@14.5.1 zod@4.6.7
      octokit@5.0.7 ioredis@6.2.0`,
    reads: {
      stripe: "Stripe",
      openai: "APIError OpenAI toFile",
      "@sentry/node": "captureException init startSpan",
      mongoose: "Schema Types.ObjectId connect model",
      "firebase-admin/app": "cert initializeApp",
      "firebase-admin/firestore": "FieldValue.serverTimestamp Timestamp.now getFirestore",
      zod: "ZodError z.object z.string",
      octokit: "App Octokit",
      ioredis: "Redis",
    },
  },
];

/** @param {Application["reads"]} reads */
function pagesOf(reads) {
  const all = Object.entries(reads).flatMap(([specifier, paths]) =>
    paths.split(/\s+/).map((read) => ({ specifier, read, name: read.split(".")[0] ?? read })),
  );
  const pages = Array.from({ length: PAGES }, (_, page) => {
    const own = all.filter((_, index) => index % STRIDE === page % STRIDE);
    const imports = new Set(own.map(({ name, specifier }) => `import { ${name} } from "${specifier}";\n`));
    const text = `${[...imports].join("")}export const used: unknown[] = [${own.map(({ read }) => read).join(", ")}];\n`;
    return /** @type {const} */ ([`src/page${page}.ts`, text]);
  });
  return Object.fromEntries(pages);
}

/** @param {Application} application */
export function layOutApplication({ name, packages, reads }, folder = "app") {
  install(path.join(WORKSPACE, name), packages.split(/\s+/));
  return project(path.join(name, folder), pagesOf(reads), { ...BUNDLED, types: [] });
}

/**
 * Copies of an application, each a project of its own.
 * @param {Application} application
 * @param {number} copies
 */
export function layOutWorkspace(application, copies) {
  const folder = `workspace-${copies}`;
  for (let copy = 0; copy < copies; copy++) layOutApplication(application, path.join(folder, `copy${copy}`));
  const directory = path.join(WORKSPACE, application.name, folder);
  fs.writeFileSync(path.join(directory, "package.json"), '{ "private": true, "workspaces": ["*"] }');
  return directory;
}
