// In your own project: import honestEnums from "eslint-plugin-honest-enums";
import honestEnums from "../dist/index.js";

export default [honestEnums.configs.auto, honestEnums.configs["recommended-latest"]];
