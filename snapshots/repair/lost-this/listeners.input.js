class Upload {
  sent = 0;
  finish() {}

  start(button, source) {
    var request = new XMLHttpRequest();
    request.onload = function () { this.finish(); };
    button.addEventListener('click', function () { this.sent = 0; });
    source.on('data', function (chunk) { this.sent += chunk.length; });
    $.ajax({ url: '/done', success(reply) { this.finish(reply); } });
    // These mean the request and the button.
    request.onerror = function () { log(this.status); };
    $(button).click(function () {
      setTimeout(function () { $(this).blur(); });
    });
  }
}
