import path from "node:path";
import { A_PATH } from "../../shape.js";
import { UnknownValue } from "../heap/values.js";
import { modelsFor } from "./model.js";

const PATH = new UnknownValue(A_PATH);

export const PATH_MODELS = modelsFor(path, { join: () => PATH, resolve: () => PATH, normalize: () => PATH });
