"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.page = void 0;
exports.page = html(_template1 || (_template1 = __makeTemplateObject(["<p>\n", "</p>"], ["<p>\\n", "</p>"])), text);
var _template1;
