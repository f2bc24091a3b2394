// options: preserve-jsx
import React from "react";
import { Row, Unused } from "./row";
export const List = ({ items }: Props) => (
  <ul className="list" {...rest}>
    {items.map((item) => <Row key={item?.id} />)}
  </ul>
);
