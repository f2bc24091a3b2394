const panel = { views() { return [0].map(() => <this>text</this>); } };
