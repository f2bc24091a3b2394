// Leads the enum.
var Size;
(function (Size) {
    /** The first. */
    Size[Size["Small"] = 0] = "Small";
    Size[Size["Large"] = 2] = "Large";
    Size[Size["Very large"] = 3] = "Very large";
    Size[Size["Negative"] = -1] = "Negative";
    Size["Named"] = "named";
    Size[Size["Measured"] = "abc".length] = "Measured";
    Size[Size["Twice"] = Size.Measured * 2] = "Twice";
    Size["Text"] = "".concat(measure());
    // Ends the list.
})(Size || (Size = {})); // Trails the enum.
(function (Size) {
    Size[Size["Later"] = 10] = "Later";
})(Size || (Size = {}));
export var Flag;
(function (Flag) {
    Flag[Flag["On"] = 1] = "On";
})(Flag || (Flag = {}));
function local() {
    var Size;
    (function (Size) {
        Size[Size["Inner"] = 0] = "Inner";
    })(Size || (Size = {}));
    {
        var Size_1;
        (function (Size) {
            Size[Size["Block"] = 0] = "Block";
        })(Size_1 || (Size_1 = {}));
    }
    return Flag.On;
}
