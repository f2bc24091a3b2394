const counter = {
  count: 0,
  add: (n) => { this.count += n; },
};
counter.reset = () => { this.count = 0; };

export default {
  data: () => ({ open: false }),
  methods: {
    toggle: () => { this.open = !this.open; },
  },
};
