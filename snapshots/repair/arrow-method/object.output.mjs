const counter = {
  count: 0,
  add: function (n) { this.count += n; },
};
counter.reset = function () { this.count = 0; };

export default {
  data: () => ({ open: false }),
  methods: {
    toggle: function () { this.open = !this.open; },
  },
};
