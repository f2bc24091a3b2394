cache().total ??= 0;
size **= 2;
