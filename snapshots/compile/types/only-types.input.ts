import { Shape } from "./shape";
export interface Circle extends Shape {}
