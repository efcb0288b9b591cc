export * from "./detect.js";
export * from "./element.js";
