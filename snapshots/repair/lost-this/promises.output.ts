class Job {
  private size = 3;

  constructor(private api: Api) {}

  start(): Promise<void> {
    return this.api
      .load()
      .then(async <T>(rows: T[]): Promise<void> => {
        this.size = rows.length;
      }, (error) => {
        this.api.report(error);
      })
      .finally(() => { this.done = true; });
  }

  wait() {
    return new Promise((resolve) => { resolve(this.size); });
  }
}
