describe('user', () => {
  beforeEach(() => { this.user = 'ada'; });
  it('is set', () => { assert(this.user); });
});
