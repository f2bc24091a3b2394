export const { a, b: [c] } = load(), plain = 1;
