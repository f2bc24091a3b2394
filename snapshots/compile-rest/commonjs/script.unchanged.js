var files = require("./files");
module.exports = files.root;
