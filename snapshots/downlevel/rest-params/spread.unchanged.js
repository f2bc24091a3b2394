var [first, ...others] = list;
call(...others);
function evaluates(...all) { return eval("arguments"); } // left: eval
