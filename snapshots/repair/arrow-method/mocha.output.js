describe('server', function () {
  this.timeout(5000);

  beforeEach(function () { this.server = start(); });

  // It shares `server` with the hook, so the two change together.
  it('answers', function (done) {
    this.slow(100);
    this.server.get('/', done);
  });

  it('needs no context', () => {});
});
