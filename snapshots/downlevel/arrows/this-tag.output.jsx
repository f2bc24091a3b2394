const panel = { views() {
    var _this = this;
    return [0].map(function () { return <_this>text</_this>; });
} };
