function parse(text) {
  if (!text) { const JSON = "none"; return JSON; }
  return JSON.parse(text);
}
console.log(parse("1"));
