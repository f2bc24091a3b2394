function StoreProvider() {
  var self = this; // left: injected
  this.$get = function (storage) { return self.key; };
}

function Edit(modal) {
  var vm = this; // left: injected
  modal.open({ resolve: { user: function (users) { return users.get(vm.id); } } });
}

function Show(states) {
  var vm = this; // left: injected
  function enter(users) { users.mark(vm.id); }
  states.state("show", { onEnter: enter });
}

function AnnotatedProvider() {
  this.$get = ["$q", ($q) => $q.when(this.key)];
}
