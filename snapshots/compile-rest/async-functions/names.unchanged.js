var async = { await: 1 };
async.await++;
