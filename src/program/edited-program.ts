import { LRUCache } from "lru-cache";
import { ts } from "../typescript.js";
import { type Compiler, isForeign, oncePerProgram, ownFilesOf } from "./compiler.js";
import { importedFileOf, isAmbientSource, specifiersIn } from "./importers.js";

export interface CompileError {
  readonly code: number;
  readonly fileName: string;
  readonly start: number;
}

const PARSED_CHARACTERS = 30_000_000;

/** Only for a program whose nodes our compiler cannot use, as under typescript-eslint's tsgo backend. */
const reparsed = new LRUCache<string, ts.SourceFile>({
  maxSize: PARSED_CHARACTERS,
  sizeCalculation: ({ text }) => Math.min(PARSED_CHARACTERS, text.length + 1),
});

/** Whether a file was parsed by the compiler that we call, so that a second program can share its nodes. */
function isOurs(file: ts.SourceFile): boolean {
  return "bindDiagnostics" in file && "languageVersion" in file && "parseDiagnostics" in file;
}

/** The files whose types show everywhere, with no import. */
const ambientFilesOf = oncePerProgram(({ program }: Compiler): readonly ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((file) => isAmbientSource(file) || file.statements.some(ts.isNamespaceExportDeclaration)),
);

/** Whether some files need less than half of the project. If they need more, reusing the whole program is quicker. */
function needsFewFiles(compiler: Compiler, checked: readonly ts.SourceFile[]): boolean {
  const needed = new Set([...checked, ...ambientFilesOf(compiler).filter((file) => !isForeign(compiler, file))]);
  for (const file of needed) {
    if (needed.size * 2 > ownFilesOf(compiler).length) return false;
    for (const specifier of specifiersIn(file)) {
      const imported = importedFileOf(compiler, specifier);
      if (imported && !isForeign(compiler, imported)) needed.add(imported);
    }
  }
  return true;
}

function programWith(
  compiler: Compiler,
  edited: ts.SourceFile,
  text: string,
  checked: readonly ts.SourceFile[],
): ts.Program {
  const { program, options } = compiler;
  const isPartial = !program.getProjectReferences()?.length && needsFewFiles(compiler, checked);
  const partialRoots = (): string[] =>
    [...ambientFilesOf(compiler), edited, ...checked].map(({ fileName }) => fileName);
  const checkedOptions = { ...options, skipLibCheck: false, noCheck: false, configFile: options.configFile };
  const disk = ts.createCompilerHost(checkedOptions);
  const isShared = isOurs(edited);
  const getSourceFile: typeof disk.getSourceFile = (fileName, settings) => {
    const known = program.getSourceFile(fileName);
    if (known === edited) return ts.createSourceFile(fileName, text, settings, true);
    if (known && isShared) return known;
    const content = known?.text ?? disk.readFile(fileName);
    if (content === undefined) return undefined;
    const cached = reparsed.get(fileName);
    const file = cached?.text === content ? cached : ts.createSourceFile(fileName, content, settings, true);
    reparsed.set(fileName, file);
    return file;
  };
  const host = {
    ...disk,
    getSourceFile,
    // As in an editor, a referenced project's sources stand in for its build.
    useSourceOfProjectReferenceRedirect: () => options.disableSourceOfProjectReferenceRedirect !== true,
  };
  return ts.createProgram({
    rootNames: isPartial ? partialRoots() : program.getRootFileNames(),
    options: checkedOptions,
    projectReferences: program.getProjectReferences(),
    oldProgram: isShared && !isPartial ? program : undefined,
    host,
  });
}

/** The compiler's errors in some files, if one file had another text. Undefined if that cannot be tried. */
export function errorsIfEdited(
  compiler: Compiler,
  edited: ts.SourceFile,
  text: string,
  checked: readonly ts.SourceFile[],
): CompileError[] | undefined {
  try {
    const editedProgram = programWith(compiler, edited, text, checked);
    if (!editedProgram.getSourceFile(edited.fileName)) return undefined;
    return checked.flatMap(({ fileName }) => {
      const file = editedProgram.getSourceFile(fileName);
      const diagnostics = file
        ? [...editedProgram.getSyntacticDiagnostics(file), ...editedProgram.getSemanticDiagnostics(file)]
        : [];
      return diagnostics.map(({ code, start = 0 }) => ({ code, fileName, start }));
    });
  } catch {
    // The compiler may run out of stack on generated code; that must not end the lint.
    return undefined;
  }
}
