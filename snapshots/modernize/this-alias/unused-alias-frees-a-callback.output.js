console.log([1].map((n) => n + 1));
