//! SWC's lexer, with a check on each token that stops a parse which goes too deep or too far.
//!
//! The parser has no way to be cancelled, and would take a made-up token for a reason to try
//! another reading. So the check unwinds, without the panic hook, and `parse` catches it.

use std::cell::RefCell;

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::EsVersion;
use swc_ecma_parser::input::Tokens;
use swc_ecma_parser::unstable::{Token, TokenAndSpan, TokenFlags, TokenValue};
use swc_ecma_parser::{Context, Lexer, SyntaxFlags};

use super::depth::DepthGauge;
use super::else_chains::{Cut, LINKS_PER_PIECE};
use super::limits::{self, MAX_BRACKETS, MAX_DEPTH, STACK_PER_LEVEL};
use super::missed_semicolons::Inserter;
use crate::error::{Error, ErrorKind};
use crate::guard::WORKING_STACK;
use crate::memory;

/// So few levels fit many times into the stack that is held back.
const TOKENS_PER_STACK_CHECK: usize = 16;

/// What the check unwinds with.
pub(super) struct Overrun {
    pub error: Error,
    pub span: Option<Span>,
}

/// The budgets of one parse. The parser clones its lexer to look ahead; the clones share this.
pub(super) struct Watch {
    gauge: DepthGauge,
    /// Tokens up to here have been counted. The parser reads them again when it backtracks.
    counted_to: BytePos,
    /// The `if`s at which a long `else if` chain is cut, in order.
    cuts: Vec<BytePos>,
    reads: usize,
    functions: usize,
    next_claim: usize,
    rereads: usize,
    rereads_allowed: usize,
    depth_allowed: usize,
    stack_start: usize,
    stack_allowed: usize,
    /// The operators that an earlier parse found to need a `;` before them.
    pub missed_semicolons: Vec<BytePos>,
}

#[derive(Clone)]
pub(super) struct WatchedLexer<'a> {
    lexer: Lexer<'a>,
    watch: &'a RefCell<Watch>,
    inserter: Inserter,
    cut: Cut,
}

impl Watch {
    pub fn new(length: usize, typed: bool) -> Self {
        let stack = stacker::remaining_stack().unwrap_or(WORKING_STACK);
        Self {
            gauge: DepthGauge::new(typed),
            counted_to: BytePos(0),
            cuts: Vec::new(),
            reads: 0,
            functions: 0,
            next_claim: memory::tokens_per_claim(),
            rereads: 0,
            rereads_allowed: length.saturating_mul(8).saturating_add(5_000_000),
            depth_allowed: MAX_DEPTH.min(stack / STACK_PER_LEVEL),
            stack_start: stack_address(),
            // A visitor may need more stack for a level than the parser did.
            stack_allowed: stack / 4,
            missed_semicolons: Vec::new(),
        }
    }

    /// The end of the furthest token read.
    pub fn furthest_place(&self) -> Span {
        Span::new(self.counted_to, self.counted_to)
    }

    pub fn has_cuts(&self) -> bool {
        !self.cuts.is_empty()
    }

    /// Whether to cut before this `if`, which is not yet counted. The answer is the same each time.
    fn cuts_before(&mut self, keyword: Span) -> bool {
        let elses = self.gauge.elses_if_after_one();
        if keyword.hi > self.counted_to
            && elses.is_some_and(|it| it.is_multiple_of(LINKS_PER_PIECE))
        {
            self.cuts.push(keyword.lo);
        }
        self.cuts.binary_search(&keyword.lo).is_ok()
    }

    #[inline(always)]
    fn check(&mut self, token: &TokenAndSpan) {
        if token.span.hi <= self.counted_to {
            self.rereads += 1;
        } else {
            self.counted_to = token.span.hi;
            self.functions += usize::from(matches!(token.token, Token::Arrow | Token::Function));
            if self.gauge.count(token)
                && (self.gauge.depth() > self.depth_allowed
                    || self.gauge.open_brackets() > MAX_BRACKETS)
            {
                self.stop(token.span);
            }
        }
        self.reads += 1;
        if self.reads.is_multiple_of(TOKENS_PER_STACK_CHECK) {
            self.check_budgets(token.span);
        }
    }

    #[cold]
    fn check_budgets(&mut self, span: Span) {
        if self.reads >= self.next_claim {
            self.claim_memory();
        }
        if self.stack_start.abs_diff(stack_address()) > self.stack_allowed
            || self.rereads > self.rereads_allowed
        {
            self.stop(span);
        }
    }

    #[cold]
    fn claim_memory(&mut self) {
        self.next_claim += memory::tokens_per_claim();
        // The tokens up to the next claim may be the last, and may all be arrows.
        let unread = memory::tokens_per_claim();
        let (tokens, functions) = (
            self.reads - self.rereads + unread,
            self.functions + unread / 2,
        );
        if let Err(error) = memory::claim(limits::memory_to_spare(tokens, functions)) {
            std::panic::resume_unwind(Box::new(Overrun { error, span: None }));
        }
    }

    #[cold]
    fn stop(&self, span: Span) -> ! {
        let limit = |message: &str| Error::new(ErrorKind::Limit, message);
        let error = if self.rereads > self.rereads_allowed {
            limit("nested too deeply: the code here has too many possible readings")
        } else if self.gauge.open_brackets() > MAX_BRACKETS {
            limit(&format!(
                "nested too deeply: the limit is {MAX_BRACKETS} open brackets"
            ))
        } else if self.gauge.depth() > MAX_DEPTH {
            limit(&format!(
                "nested too deeply: the limit is {MAX_DEPTH} operations in one chain"
            ))
        } else {
            limit("nested too deeply").wanting_stack()
        };
        std::panic::resume_unwind(Box::new(Overrun {
            error,
            span: Some(span),
        }))
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

impl<'a> WatchedLexer<'a> {
    pub fn new(lexer: Lexer<'a>, watch: &'a RefCell<Watch>) -> Self {
        Self {
            lexer,
            watch,
            inserter: Inserter::default(),
            cut: Cut::default(),
        }
    }
}

macro_rules! checked {
    ($(fn $name:ident($($argument:ident: $type:ty),*);)*) => {$(
        fn $name(&mut self, $($argument: $type),*) -> TokenAndSpan {
            let token = Tokens::$name(&mut self.lexer, $($argument),*);
            self.watch.borrow_mut().check(&token);
            token
        }
    )*};
}

macro_rules! forwarded {
    ($this:ty; $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        fn $name(self: $this, $($argument: $type),*) $(-> $result)? {
            self.lexer.$name($($argument),*)
        }
    )*};
}

impl<'a> Tokens for WatchedLexer<'a> {
    type Checkpoint = (<Lexer<'a> as Tokens>::Checkpoint, Inserter, Cut);

    fn next_token(&mut self) -> TokenAndSpan {
        if let Some(token) = self.inserter.held.take().or_else(|| self.cut.next_token()) {
            return token;
        }
        let token = Tokens::next_token(&mut self.lexer);
        let mut watch = self.watch.borrow_mut();
        if token.token == Token::If && watch.cuts_before(token.span) {
            self.cut = Cut::before(token.span);
        }
        watch.check(&token);
        let token = self.inserter.pass(token, &watch.missed_semicolons);
        self.cut.next_token().unwrap_or(token)
    }

    fn checkpoint_save(&self) -> Self::Checkpoint {
        (self.lexer.checkpoint_save(), self.inserter, self.cut)
    }

    fn checkpoint_load(&mut self, (checkpoint, inserter, cut): Self::Checkpoint) {
        (self.inserter, self.cut) = (inserter, cut);
        self.lexer.checkpoint_load(checkpoint);
    }

    fn try_load_lookahead(&mut self, (checkpoint, inserter, cut): Self::Checkpoint) -> bool {
        let is_loaded = self.lexer.try_load_lookahead(checkpoint);
        if is_loaded {
            (self.inserter, self.cut) = (inserter, cut);
        }
        is_loaded
    }

    checked! {
        fn first_token();
        fn scan_jsx_token();
        fn scan_jsx_open_el_terminal_token();
        fn rescan_jsx_open_el_terminal_token(reset: BytePos);
        fn rescan_jsx_token(reset: BytePos);
        fn rescan_type_gt(span: Span);
        fn scan_jsx_identifier(start: BytePos);
        fn scan_jsx_attribute_value();
        fn rescan_template_token(start: BytePos, start_with_back_tick: bool);
    }

    forwarded! {
        &Self;
        fn ctx() -> Context;
        fn syntax() -> SyntaxFlags;
        fn target() -> EsVersion;
        fn read_string(span: Span) -> &str;
        fn read_atom(span: Span) -> Atom;
        fn start_pos() -> BytePos;
        fn end_pos() -> BytePos;
        fn has_errors() -> bool;
        fn diagnostic_checkpoint_save() -> (usize, usize);
        fn token_flags() -> TokenFlags;
        fn clone_token_value() -> Option<TokenValue>;
        fn get_token_value() -> Option<&TokenValue>;
    }

    forwarded! {
        &mut Self;
        fn set_ctx(ctx: Context);
        fn ctx_mut() -> &mut Context;
        fn set_expr_allowed(allow: bool);
        fn set_next_regexp(start: Option<BytePos>);
        fn add_error(error: swc_ecma_parser::error::Error);
        fn add_module_mode_error(error: swc_ecma_parser::error::Error);
        fn take_errors() -> Vec<swc_ecma_parser::error::Error>;
        fn take_script_module_errors() -> Vec<swc_ecma_parser::error::Error>;
        fn diagnostic_checkpoint_load(checkpoint: (usize, usize));
        fn set_defer_comments(defer: bool);
        fn swap_defer_comments(defer: bool) -> Option<bool>;
        fn finalize_comments();
        fn update_token_flags(update: impl FnOnce(&mut TokenFlags));
        fn take_token_value() -> Option<TokenValue>;
        fn set_token_value(value: Option<TokenValue>);
    }
}
