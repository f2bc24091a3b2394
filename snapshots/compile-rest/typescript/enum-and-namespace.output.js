var Step = function (Step) {
    Step[Step["One"] = 1] = "One";
    Step[Step["Two"] = 2] = "Two";
    return Step;
}(Step || {});
(function (Steps) {
    Steps.last = Step.Two;
})(Steps || (Steps = {}));
var Steps;
