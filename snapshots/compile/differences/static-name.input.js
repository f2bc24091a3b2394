class Plugin { static name = "custom"; static length() { return 3; } }
console.log(Plugin.name, typeof Plugin.length);
