// In a page this defines <tartan-graph>. In a worker it has only detect.
import "./element.js";

export { detect } from "./detect.js";
