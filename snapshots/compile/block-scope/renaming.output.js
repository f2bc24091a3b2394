var value = "outer";
{
    var value_2 = "block";
    var read = function () { return value_2; };
    console.log(read(), { value: value_2 });
}
function rounds() {
    for (var i = 0; i < 2; i++) {
        var seen = // reset each round
         void 0; // reset each round
        var other 
        // This comment leads the next statement.
        = void 0;
        // This comment leads the next statement.
        console.log(seen, other);
        seen = other = i;
    }
    switch (value) {
        case "outer":
            var value_1 = 1;
            console.log(value_1);
    }
}
rounds();
console.log(value);
