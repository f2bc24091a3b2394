console.log(0b101, 0o17, 1_000.5, 0xFF, 1e3, .5, 'single', '\u{61}', "\\u{61}", 1..toFixed(1));
try { JSON.parse("{"); } catch { console.log("caught"); }
