import fs, { readFile as read } from 'node:fs';

export class Loader {
  load(path) {
    fs.stat(path, (error, stats) => { this.size = stats.size; });
    read(path, 'utf8', (error, text) => { this.text = text; });
    fs.watch(path, function () { this.close(); });
  }
}
