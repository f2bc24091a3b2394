list.map((item) => { return item.id; });
