// @ts-check
function count() { return arguments.length; } // left: type-would-change
function join() { return [].slice.call(arguments).join(); } // left: type-would-change
