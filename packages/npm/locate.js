// Bundlers find the package's files by the pattern new URL("./PATH", import.meta.url), and copy them.

/**
 * Returns the address of such a file. Before version 8, Vite's development
 * server moves a package's modules to a folder of its own, without their files.
 * @param {URL} file
 */
export function locate(file) {
  return file.href.replace("/node_modules/.vite/deps/", "/node_modules/tartan-graph/");
}
