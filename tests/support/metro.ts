import fs from "node:fs";
import path from "node:path";
import { type ResolutionContext, resolve } from "metro-resolver";

function getPackage(file: string) {
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, "utf8")) as object) : null;
}

function getPackageForModule(file: string) {
  for (
    let root = file;
    root !== path.dirname(root) && path.basename(root) !== "node_modules";
    root = path.dirname(root)
  ) {
    const packageJson = getPackage(path.join(root, "package.json"));
    if (packageJson) return { packageJson, rootPath: root, packageRelativePath: path.relative(root, file) };
  }
  return null;
}

function fileSystemLookup(file: string) {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  return stats ? { exists: true, type: stats.isFile() ? "f" : "d", realPath: file } : { exists: false };
}

/** The file that React Native's bundler loads, with its default options. */
export function resolveAsMetro(
  importer: string,
  specifier: string,
  platform: string,
  { readsExports = true, isImport = true } = {},
) {
  const context = {
    assetExts: new Set(),
    doesFileExist: (file: string) => fileSystemLookup(file).type === "f",
    fileSystemLookup,
    getPackage,
    getPackageForModule,
    isESMImport: isImport,
    mainFields: ["react-native", "browser", "main"],
    nodeModulesPaths: [],
    originModulePath: importer,
    preferNativePlatform: true,
    sourceExts: ["js", "jsx", "json", "ts", "tsx"],
    unstable_conditionNames: ["react-native"],
    unstable_conditionsByPlatform: { web: ["browser"] },
    unstable_enablePackageExports: readsExports,
    unstable_logWarning: () => undefined,
  };
  try {
    const resolution = resolve(context as unknown as ResolutionContext, specifier, platform);
    return resolution.type === "sourceFile" ? resolution.filePath : undefined;
  } catch {
    return undefined;
  }
}
