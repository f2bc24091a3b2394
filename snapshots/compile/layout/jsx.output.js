// options: preserve-jsx
import React from "react";
import { Row } from "./row";
export var List = function (_a) {
    var items = _a.items;
    return (<ul className="list" {...rest}>
    {items.map(function (item) { return <Row key={item === null || item === void 0 ? void 0 : item.id}/>; })}
  </ul>);
};
