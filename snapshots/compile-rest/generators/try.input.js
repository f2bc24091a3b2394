function* lines(file, first = 1) {
  try {
    yield first + (yield file.read());
  } catch (error) {
    report(error);
  }
}
