class Job {
  private size = 3;

  constructor(private api: Api) {}

  start(): Promise<void> {
    return this.api
      .load()
      .then(async function <T>(rows: T[]): Promise<void> {
        this.size = rows.length;
      }, function (error) {
        this.api.report(error);
      })
      .finally(function () { this.done = true; });
  }

  wait() {
    return new Promise(function (resolve) { resolve(this.size); });
  }
}
