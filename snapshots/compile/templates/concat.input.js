const who = { toString: () => "text", valueOf: () => 0 };
console.log(`plain`, `${who}`, `a${1}${2}b`, `${1 + 2} é \u{1F600} "quoted"`.length, `two
lines ${(0, `in${"ner"}`)}`);
