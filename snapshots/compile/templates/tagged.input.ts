import { css } from "styles";

export const box = css`width: ${1 + 1}px;
color: \u{61}é`;
export class Theme {
    empty = () => this.css``;
}
// The end.
