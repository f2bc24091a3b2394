function make(options) { return new options.store(); }
module.exports = make({ store: Object(function () { return {}; }) });
