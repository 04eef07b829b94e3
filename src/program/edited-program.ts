import { LRUCache } from "lru-cache";
import { ts } from "../typescript.js";
import type { Compiler } from "./compiler.js";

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

function programWith({ program, options }: Compiler, edited: ts.SourceFile, text: string): ts.Program {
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
    rootNames: program.getRootFileNames(),
    options: checkedOptions,
    projectReferences: program.getProjectReferences(),
    oldProgram: isShared ? program : undefined,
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
    const editedProgram = programWith(compiler, edited, text);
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
