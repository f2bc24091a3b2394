const { id, ...others } = { ...defaults, size: 2 };
