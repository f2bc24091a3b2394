sinon.replace(api, "Client", function () { return {}; }); // left: constructor-name
box.stub(api, "Client", function () { return {}; }); // left: constructor-name
sinon.stub(api, "Client").value(function () { return {}; }); // left: constructor-name
vi.stubGlobal("Worker", function () { return {}; }); // left: kept-callee
rewired.__set__("Client", function () { return {}; }); // left: kept-callee
orders.mapReduce(function () { emit(1, 1); }, add); // left: inspected
