//! With [`ArrowParens::Avoid`], an arrow made in this run has no parentheses around a lone name.
//!
//! The tree does not show them, so this only logs them as dropped.

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{ArrowExpr, Pat, Program, Stmt};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::targets::Targets;
use crate::log::Log;
use crate::semantic::source::Source;
use crate::settings::{ArrowParens, Settings};

/// Call it when no pass will change a parameter any more.
pub(super) fn follow_style(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
    log: &mut Log,
) {
    if settings.arrow_parens == ArrowParens::Avoid {
        let targets = Targets::new_arrows(log);
        program.visit_with(&mut Dropper {
            targets,
            source,
            log,
        });
    }
}

struct Dropper<'a> {
    targets: Targets,
    source: Source<'a>,
    log: &'a mut Log,
}

impl Visit for Dropper<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        if self.targets.lie_in(statement) {
            statement.visit_children_with(self);
        }
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        arrow.visit_children_with(self);
        let has_types = arrow.type_params.is_some() || arrow.return_type.is_some();
        let [Pat::Ident(name)] = &arrow.params[..] else {
            return;
        };
        if has_types || name.type_ann.is_some() || name.optional || !self.targets.has(arrow.span) {
            return;
        }
        let open = self.source.find_token(arrow.span.lo, &['(']);
        let close = self.source.skip_trivia(name.span.hi);
        let is_plain = self.source.text_from(close).starts_with(')')
            && self.source.comments(Span::new(open, close)).is_empty();
        if is_plain {
            self.log.drop_between(open, name.span.lo);
            self.log.drop_between(name.span.hi, close + BytePos(1));
        }
    }
}
