//! The members of the objects that hosts and libraries give as `this`.
//!
//! A list errs on the long side: a name in it only keeps `repair` from concluding that the object
//! lacks that member.

use super::names::Names;

pub(crate) const GLOBAL: Names = Names(
    "addEventListener alert atob btoa cancelAnimationFrame clearInterval clearTimeout confirm console
    crypto decodeURIComponent document encodeURIComponent eval fetch getComputedStyle global
    globalThis innerHeight innerWidth isFinite isNaN localStorage location navigator pageXOffset
    pageYOffset parseFloat parseInt performance process requestAnimationFrame scrollX scrollY
    sessionStorage setImmediate setInterval setTimeout window",
);

pub(crate) const GLOBAL_CLASSES: Names =
    Names("Array Buffer Date Error JSON Map Math Object Promise Set String Symbol XMLHttpRequest");

/// Node's timer object.
pub(crate) const TIMER: Names = Names(
    "_called _destroyed _idleStart _idleTimeout _onImmediate _onTimeout _repeat _timerArgs close
    constructor hasRef ref refresh unref",
);

/// What every object has.
pub(crate) const OBJECT: Names = Names("constructor hasOwnProperty toString valueOf");

/// Node's emitters, streams, sockets and processes, and Backbone's models.
pub(crate) const EMITTER: Names = Names(
    "_events _readableState _writableState abort addListener address attributes bytesRead bytesWritten close collection
    connect connection destroy destroyed disconnect emit end get headers id kill listenerCount
    listeners model name off on once path pause pid pipe prependListener push read readable remoteAddress
    removeAllListeners removeListener resume send set setTimeout socket statusCode stderr stdin
    stdout trigger unpipe unref writable write",
);

/// The methods that every emitter of Node has.
pub(crate) const EMITTER_METHODS: Names =
    Names("addListener emit off on once prependListener removeAllListeners removeListener");

/// What shows that an object is an emitter, or is made one by the methods that it borrows.
pub(crate) const EMITTER_STATE: Names = Names("_events addListener on prependListener");

/// The methods of maps and sets that take one argument.
pub(crate) const COLLECTION_TESTS: Names = Names("add delete get has");

pub(crate) const REGEXP_TESTS: Names = Names("exec test");

/// Fastify's server, with what its common plugins add.
pub(crate) const FASTIFY: Names = Names(
    "hasDecorator httpErrors initialConfig inject jwt log mongo mysql pg prefix redis server version",
);

/// Elements, the document and the window.
pub(crate) const ELEMENT: Names = Names(
    "addEventListener after animate append appendChild attributes before blur checked childNodes
    children classList className click clientHeight clientWidth cloneNode closest contains dataset
    disabled dispatchEvent files firstChild focus form getAttribute getBoundingClientRect
    getContext hasAttribute height hidden href id innerHTML innerHeight innerText innerWidth
    insertBefore lastChild matches name nextSibling nodeName nodeType offsetHeight offsetLeft
    offsetTop offsetWidth ownerDocument parentElement parentNode pause paused placeholder play
    prepend previousSibling querySelector querySelectorAll readyState remove removeAttribute
    removeChild removeEventListener scroll scrollHeight scrollLeft scrollTo scrollTop scrollWidth
    select selected selectedIndex selectionEnd selectionStart setAttribute src style submit tagName
    text textContent title type value width",
);

/// Those of media, frames, forms and tables, which a listener for a click or a key hardly means.
pub(crate) const SPECIAL_ELEMENT: Names = Names(
    "action alt body close cols complete content contentDocument contentWindow currentTime data
    duration elements ended error hash index label length load location max method min muted
    naturalHeight naturalWidth open options rel reset rows size step target validity volume",
);

/// `XMLHttpRequest`, `FileReader`, `WebSocket`, `Worker` and IndexedDB's requests.
pub(crate) const REQUEST: Names = Names(
    "DONE abort addEventListener bufferedAmount close error getAllResponseHeaders getResponseHeader
    open postMessage protocol readyState removeEventListener response responseText responseType
    responseURL responseXML result send source status statusText terminate timeout transaction upload
    url",
);

/// `MutationObserver` and its like.
pub(crate) const OBSERVER: Names =
    Names("disconnect observe root takeRecords thresholds unobserve");

/// The settings of a jQuery request.
pub(crate) const AJAX_SETTINGS: Names = Names(
    "async beforeSend cache complete contentType data dataType error headers method success timeout
    type url",
);

/// What a class may well inherit from React's, Backbone's, Vue's or Node's.
pub(crate) const INHERITED: Names =
    Names("$ $el $emit collection el emit forceUpdate listenTo model props setState state trigger");

/// Mocha's suites and contexts.
pub(crate) const MOCHA: Names =
    Names("bail currentTest enableTimeouts retries runnable skip slow test timeout");

/// Whether this is an event of the pointer, the keyboard or the window, which no request has.
/// It may end in jQuery's `.namespace`.
pub(crate) fn is_user_event(name: &str) -> bool {
    let starts = Names(
        "blur click contextmenu dblclick drag drop focus key mouse pointer resize scroll touch wheel",
    );
    starts.iter().any(|it| name.starts_with(it))
}

/// Whether an element has an event of this name.
pub(crate) fn is_element_event(name: &str) -> bool {
    let starts = Names(
        "animation change ended input load pause play reset select submit timeupdate transition",
    );
    is_user_event(name) || starts.iter().any(|it| name.starts_with(it))
}
