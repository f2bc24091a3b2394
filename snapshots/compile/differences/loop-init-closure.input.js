for (let i = 0, first = () => i; i < 2; i++) console.log(first(), i);
