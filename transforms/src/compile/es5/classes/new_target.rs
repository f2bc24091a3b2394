//! `new.target`.
//!
//! ```js
//! function F() { new.target; }
//! // becomes
//! function F() { var _newTarget = this && this instanceof F ? this.constructor : void 0; _newTarget; }
//! ```

use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;

use super::Classes;
use super::owner::This;
use crate::ast::builders::{binary, conditional, member, mention, this, undefined, var_at};

impl Classes<'_, '_> {
    pub(super) fn new_target(&mut self, span: Span) -> Expr {
        if matches!(self.owner.this, This::Class(_)) {
            return undefined();
        }
        self.owner.uses_new_target = true;
        Ident::new_no_ctxt(self.context.names.pool.file_wide("_newTarget"), span).into()
    }

    /// A function without a name gets one. A method has no `name`, and cannot be constructed.
    pub(super) fn declare_new_target_of_function(
        &mut self,
        name: Option<&mut Option<Ident>>,
    ) -> Stmt {
        let value = name.map_or_else(undefined, |name| {
            let name = mention(name.get_or_insert_with(|| self.context.names.shared_temp()));
            let is_constructed = binary(this(), op!("&&"), binary(this(), op!("instanceof"), name));
            conditional(is_constructed, member(this(), "constructor"), undefined())
        });
        var_at(DUMMY_SP, self.shared("_newTarget"), value)
    }
}
