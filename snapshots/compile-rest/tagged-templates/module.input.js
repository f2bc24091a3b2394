export const page = html`<p>\n${text}</p>`;
