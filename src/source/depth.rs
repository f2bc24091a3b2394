//! Bounds the depth of a tree from its tokens, before the tree exists.
//!
//! The parser builds `a + b + c`, `a.b().c()` and `else if` in a loop, so its own stack stays flat
//! while the tree grows deep enough to overflow a visitor, or `Drop`. Each such level takes an
//! operator, a bracket or an `else`, so those are counted, afresh for each statement or list item.

use swc_ecma_parser::unstable::{Token, TokenAndSpan};

pub(super) struct DepthGauge {
    /// Whether a comma may stand between type arguments, where it does not end a chain.
    typed: bool,
    previous: Token,
    current: Level,
    outer: Vec<Level>,
}

/// The tokens between one pair of brackets.
#[derive(Default)]
struct Level {
    chain: Chain,
    deepest_ended_chain: usize,
    elses: usize,
}

/// One statement or list item.
#[derive(Default)]
struct Chain {
    links: usize,
    deepest_bracket: usize,
    open_angles: usize,
}

impl DepthGauge {
    pub fn new(typed: bool) -> Self {
        Self {
            typed,
            previous: Token::Semi,
            current: Level::default(),
            outer: Vec::new(),
        }
    }

    pub fn open_brackets(&self) -> usize {
        self.outer.len()
    }

    /// How many `else`s the innermost open bracket holds, if the last token was one.
    pub fn elses_if_after_one(&self) -> Option<usize> {
        (self.previous == Token::Else).then_some(self.current.elses)
    }

    /// The most that the tree within the innermost open bracket can measure so far.
    #[inline]
    pub fn depth(&self) -> usize {
        self.current.depth()
    }

    /// Returns whether the tree may have grown deeper.
    #[inline(always)]
    pub fn count(&mut self, next: &TokenAndSpan) -> bool {
        use Token::*;
        let previous = std::mem::replace(&mut self.previous, next.token);
        let chain = &mut self.current.chain;
        match next.token {
            LParen | LBracket | LBrace | TemplateHead | TemplateMiddle => {
                chain.links += usize::from(!matches!(next.token, LBrace | TemplateMiddle));
                self.outer.push(std::mem::take(&mut self.current));
            }
            RParen | RBracket | RBrace => {
                if let Some(outer) = self.outer.pop() {
                    let inner = std::mem::replace(&mut self.current, outer).depth() + 1;
                    let chain = &mut self.current.chain;
                    chain.deepest_bracket = chain.deepest_bracket.max(inner);
                }
            }
            Comma if self.typed && chain.open_angles > 0 => return false,
            Comma | Semi => {
                self.current.end_chain();
                return false;
            }
            Else => self.current.elses += 1,
            Str | Num | BigInt | Regex | JSXText | JSXName | TemplateTail => return false,
            As | Satisfies | In | InstanceOf => chain.links += 1,
            token if token.is_word() => {
                if self.starts_statement(previous, next) {
                    self.current.end_chain();
                }
                return false;
            }
            token => {
                chain.links += 1;
                chain.open_angles = chain.open_angles.saturating_add_signed(match token {
                    Lt => 1,
                    Gt => -1,
                    RShift => -2,
                    ZeroFillRShift => -3,
                    _ => 0,
                });
            }
        }
        true
    }

    /// Whether the word `next` starts a statement that no semicolon announced.
    #[inline]
    fn starts_statement(&self, previous: Token, next: &TokenAndSpan) -> bool {
        use Token::*;
        let follows_operand = match previous {
            RBrace => true,
            Ident
            | Str
            | Num
            | RParen
            | RBracket
            | True
            | False
            | Null
            | This
            | Regex
            | NoSubstitutionTemplateLiteral
            | TemplateTail => next.had_line_break,
            _ => false,
        };
        // Within `<…>` it may be the next attribute of a JSX element.
        follows_operand
            && (self.current.chain.open_angles == 0 || matches!(next.token, Var | Let | Const | If))
    }
}

impl Level {
    #[inline]
    fn depth(&self) -> usize {
        self.deepest_chain() + self.elses
    }

    #[inline]
    fn deepest_chain(&self) -> usize {
        let open = self.chain.links + self.chain.deepest_bracket;
        self.deepest_ended_chain.max(open)
    }

    #[inline]
    fn end_chain(&mut self) {
        self.deepest_ended_chain = self.deepest_chain();
        self.chain = Chain::default();
    }
}
