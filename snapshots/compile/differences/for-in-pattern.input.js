for (const [first, second] in { ab: 1 }) console.log(first, second);
