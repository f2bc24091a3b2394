// Projects that several tests build.
'use strict';

/** It prints `total 5 2`, and then throws in line 6 of cart.ts. No file of it can be compiled on its own. */
const TYPESCRIPT = {
  'package.json': '{ "name": "app" }',
  'tsconfig.json': '{ "extends": "./base.json", "include": ["src"] }',
  'base.json': '{ "compilerOptions": { "target": "es5", "strict": true } }',
  'src/types.ts': 'export interface Price { cents: number }\nexport const enum Unit { Pair = 2 }\n',
  'src/limits.d.ts': 'declare const enum Limit { Most = 3 }\n',
  'src/index.ts': "export { Price } from './types';\nexport { Cart } from './cart';\n",
  'src/cart.ts': `import { Price } from './types';
export class Cart {
  constructor(private prices: Price[]) {}
  total = () => this.prices.reduce((sum, { cents }) => sum + cents, 0);
  pay(): never {
    throw new Error(\`cannot pay \${this.total()}\`);
  }
}
`,
  'src/main.ts': `import { Cart } from './index';
import { Unit } from './types';
const cart = new Cart([{ cents: 2 }, { cents: Limit.Most }]);
console.log(\`total \${cart.total()} \${Unit.Pair}\`);
cart.pay();
`,
};

/** Only one who reads make.js knows that the first function of app.js must stay. It prints `made 2`. */
const LEGACY = {
  'package.json': '{ "name": "app" }',
  'arrowsmith.json': '{ "arrowParens": "avoid" }',
  'src/make.js': 'module.exports = (Part) => new Part();\n',
  'src/app.js': "require('./make')(function () { console.log('made', [1].map(function (n) { return n * 2; })[0]); });\n",
};
const MODERN_APP = "require('./make')(function () { console.log('made', [1].map(n => n * 2)[0]); });\n";

module.exports = { TYPESCRIPT, LEGACY, MODERN_APP };
