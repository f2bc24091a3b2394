// options: arrow-parens=avoid
use(a => a, async a => { await a; }, (old) => old);
use(() => {}, (a, b) => {}, ({ a }) => {}, (a = 1) => {});
use((a: number) => {}, (a): void => {}, <T>(a) => {}, (a?) => {});
use((/* the row */ a) => {}, (a,) => {});
