//! The rows for browsers and Node.

use super::row::Owner::{self, Host, Library, Node};
use super::row::Returns::Argument;
use super::row::Use::{Calls, Forwards, MayConstruct, Unknown};
use super::row::{CALLS, Row, This, Use, row};

/// Emitters and the DOM's event targets, whoever makes them.
pub(crate) const EVENTS: Owner = Library("events");

const LISTENS: Use = Calls(This::EventTarget);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row(Host, "setImmediate setInterval setTimeout").takes(&[Calls(This::Timer)]).others(Forwards),
    row(Host, "queueMicrotask requestAnimationFrame requestIdleCallback").takes(&[CALLS]),
    row(Library("DOM"), "define").on("customElements").others(MayConstruct),
    row(Library("DOM"), "registerAnimator registerElement registerLayout registerPaint registerProcessor").others(MayConstruct),
    row(Host, "IntersectionObserver MutationObserver PerformanceObserver ResizeObserver").takes(&[Calls(This::Chosen)]),
    row(Host, "getCurrentPosition watchPosition").on("navigator.geolocation").takes(&[CALLS, CALLS]),
    row(EVENTS, "emit").takes(&[Unknown]).others(Use::Emits),
    row(EVENTS, "detachEvent off removeEventListener removeListener").others(Use::Ignores),
    row(EVENTS, "listen").last(Calls(This::Chosen)),
    row(EVENTS, "addEventListener addListener attachEvent on once prependListener prependOnceListener")
        .takes(&[Unknown, LISTENS]).last(LISTENS),

    row(Node, "nextTick").on("process").takes(&[CALLS]).others(Forwards),
    row(Node, "setImmediate setInterval setTimeout").on("timers").takes(&[Calls(This::Timer)]).others(Forwards),
    row(Node, "access appendFile chmod chown close copyFile cp exists fchmod fchown fdatasync fstat fsync ftruncate \
        futimes glob lchmod lchown link lstat lutimes mkdir mkdtemp open opendir read readFile readdir readlink readv \
        realpath rename rm rmdir stat statfs symlink truncate unlink utimes write writeFile writev")
        .on("fs fs-extra graceful-fs").last(CALLS),
    row(Node, "copy createFile createLink createSymlink emptyDir emptydir ensureDir ensureFile ensureLink ensureSymlink mkdirp \
        mkdirs move outputFile outputJSON outputJson pathExists readJSON readJson remove writeJSON writeJson")
        .on("fs fs-extra").last(CALLS),
    row(Node, "watch watchFile").on("fs fs-extra graceful-fs").last(LISTENS),
    row(Node, "createSecureServer createServer get request").on("http http2 https").last(LISTENS),
    row(Node, "connect createConnection createServer").on("net tls").last(LISTENS),
    row(Node, "createSocket").on("dgram").last(LISTENS),
    row(Node, "pipeline").on("stream").last(CALLS),
    // It gives the stream, which may be of any class.
    row(Node, "finished").on("stream").last(Calls(This::Chosen)),
    // What these return passes its arguments on, so the function stands for it.
    row(Node, "callbackify deprecate promisify").returns(Argument(0)),
    row(Node, "_extend").on("util").returns(Argument(0)),
    row(Node, "exec execFile").on("child_process").last(CALLS),
    row(Node, "checkPrime generateKey generateKeyPair generatePrime hkdf pbkdf2 pseudoRandomBytes randomBytes randomFill \
        randomInt scrypt sign verify").on("crypto").last(CALLS),
    row(Node, "lookup lookupService resolve resolve4 resolve6 resolveAny resolveCaa resolveCname resolveMx resolveNaptr \
        resolveNs resolvePtr resolveSoa resolveSrv resolveTxt reverse").on("dns").last(CALLS),
    // These give the stream that does the work.
    row(Node, "brotliCompress brotliDecompress deflate deflateRaw gunzip gzip inflate inflateRaw unzip").on("zlib").last(LISTENS),
];
