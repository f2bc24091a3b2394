class Upload {
  sent = 0;
  finish() {}

  start(button, source) {
    var request = new XMLHttpRequest();
    request.onload = () => { this.finish(); };
    button.addEventListener('click', () => { this.sent = 0; });
    source.on('data', (chunk) => { this.sent += chunk.length; });
    $.ajax({ url: '/done', success: (reply) => { this.finish(reply); } });
    // These mean the request and the button.
    request.onerror = function () { log(this.status); };
    $(button).click(function () {
      setTimeout(() => { $(this).blur(); });
    });
  }
}
