console.log(5, 15, 1000.5, 0xFF, 1e3, .5, 'single', "a", "\\u{61}", 1..toFixed(1));
try {
    JSON.parse("{");
}
catch (_a) {
    console.log("caught");
}
