var _object_spread_props1 = __assign(__assign({}, defaults), { size: 2 }), id = _object_spread_props1.id, others = __rest(_object_spread_props1, ["id"]);
