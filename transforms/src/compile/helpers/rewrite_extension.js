/**
 * The path of the output, if `path` is the relative path of a TypeScript source.
 * @param {any} path
 * @param {boolean} [keepsJsx]
 * @returns {any}
 */
var helper = function (path, keepsJsx) {
    var isRelative = typeof path === "string" && (path.indexOf("./") === 0 || path.indexOf("../") === 0);
    if (!isRelative || /\.d\.([cm]|[^/]*\.)?ts$/.test(path)) return path;
    return path.replace(/\.tsx$/, keepsJsx ? ".jsx" : ".js").replace(/\.([cm]?)ts$/, ".$1js");
};
