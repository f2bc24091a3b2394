//! Literals: strings and numbers as they were typed, arrays and objects.

use std::borrow::Cow;

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::number::ToJsString;

use super::Printer;
use super::lists::{Item, List};
use super::precedence::ASSIGNMENT;

impl Printer<'_> {
    pub(super) fn literal(&mut self, literal: &Lit) {
        match literal {
            Lit::Str(string) => self.out.write(&string_text(string)),
            Lit::Num(number) => self.out.write(&number_text(number)),
            Lit::Bool(flag) => self.out.write(if flag.value { "true" } else { "false" }),
            Lit::Null(_) => self.out.write("null"),
            Lit::Regex(regex) => self.out.write(&format!("/{}/{}", regex.exp, regex.flags)),
            _ => self.foreign(literal),
        }
        if self.names_constant(literal.span()) {
            let name = self.source.slice(literal.span_lo(), literal.span_hi());
            let name = name
                .replace("*/", "*_/")
                .replace(['\r', '\n', '\u{2028}', '\u{2029}'], " ");
            self.out.write_trivia(&format!(" /* {name} */"));
        }
    }

    /// Whether the literal at `span` is followed by the name of the constant that it stands for.
    pub(super) fn names_constant(&self, span: Span) -> bool {
        self.layout.erased.is_inlined(span) && !self.layout.remove_comments
    }

    pub(super) fn string(&mut self, string: &Str) {
        self.name(string.span, &string_text(string));
    }

    pub(super) fn array(&mut self, array: &ArrayLit) {
        let mut list = self.literal_list(array.span, "[", "]");
        list.trailing_comma |= matches!(array.elems.last(), Some(None));
        self.out.write("[");
        self.bracketed(|p| match array.elems.is_empty() {
            true => p.empty_list(list.last_gap),
            false => p.list(list, &array.elems, Self::locate_element, |p, element| {
                if let Some(element) = element {
                    p.element(element);
                }
            }),
        });
        self.out.write("]");
    }

    pub(super) fn object(&mut self, object: &ObjectLit) {
        let mut list = self.literal_list(object.span, "{", "}");
        list.padded = true;
        let locate = |p: &Self, property: &PropOrSpread| match p.locate_property(property) {
            item if Hint::BetweenSpreads.marks(object.span) && !item.rebuilt => DUMMY_SP.into(),
            item => item,
        };
        self.out.write("{");
        self.bracketed(|p| match object.props.is_empty() {
            true => p.empty_list(list.last_gap),
            false => p.list(list, &object.props, locate, Self::property),
        });
        self.out.write("}");
    }

    fn literal_list(&self, span: Span, open: &str, close: &str) -> List {
        let mut list = List {
            keeps_lines: true,
            multi_line: [
                Hint::MultiLine,
                Hint::MultiLineWithComma,
                Hint::Descriptor,
                Hint::Decorators,
            ]
            .iter()
            .any(|hint| hint.marks(span)),
            trailing_comma: Hint::MultiLineWithComma.marks(span),
            gathered: Hint::Descriptor.marks(span),
            one_per_line: Hint::Decorators.marks(span),
            ..List::default()
        };
        if self.source.has_at(span.lo, open) {
            let inside = span.lo + BytePos(1);
            list.multi_line = self
                .source
                .breaks_line(inside, self.source.next_token(inside));
        }
        if self.source.has_before(span.hi, close) {
            let comma = self.source.token_before(span.hi - BytePos(1), ",");
            list.trailing_comma = !comma.is_dummy();
            list.last_gap = self.gap_before_last(span, close);
            list.parent = self.source.in_source(span);
        }
        list
    }

    fn locate_element(&self, element: &Option<ExprOrSpread>) -> Item {
        let Some(ExprOrSpread { expr, .. }) = element else {
            return DUMMY_SP.into();
        };
        let rebuilt = match &**expr {
            Expr::Lit(literal) if self.layout.erased.is_inlined(literal.span()) => false,
            Expr::Lit(Lit::Str(string)) => string.raw.is_none(),
            Expr::Lit(Lit::Num(number)) => number.raw.is_none(),
            Expr::Call(call) => call.callee.span().is_dummy(),
            Expr::Cond(cond) => cond.test.span().is_dummy(),
            _ => false,
        };
        let span = self.source_span(expr);
        let converted = match &**expr {
            Expr::Fn(_) => !self.source.has_at(span.lo, "function"),
            Expr::Paren(paren) => self.is_erased(paren) || !self.source.has_at(span.lo, "("),
            _ => rebuilt,
        };
        Item {
            span,
            rebuilt,
            converted,
        }
    }

    fn locate_property(&self, property: &PropOrSpread) -> Item {
        let Some(Prop::KeyValue(pair)) = property.as_prop().map(|prop| &**prop) else {
            return property.span().into();
        };
        let (key, value) = (pair.key.span(), pair.value.span());
        if key.is_dummy() {
            return DUMMY_SP.into();
        }
        // A shorthand or a method, whose value starts no later than its key.
        let rebuilt = self.source.is_in_source(value) && value.lo <= key.lo;
        let span = Span {
            lo: if rebuilt { value.lo } else { key.lo },
            hi: value.hi,
        };
        Item {
            span,
            rebuilt,
            converted: rebuilt,
        }
    }

    fn property(&mut self, property: &PropOrSpread) {
        let located = self.locate_property(property);
        self.node(located.span, |p| {
            match property.as_prop().map(|prop| &**prop) {
                Some(Prop::KeyValue(pair)) => {
                    p.key(&pair.key);
                    p.out.write(": ");
                    if !located.rebuilt {
                        p.comments_just_before(p.source_span(&pair.value).lo);
                    }
                    p.expr(&pair.value, ASSIGNMENT);
                }
                Some(Prop::Getter(getter)) => p.accessor("get ", &getter.key, &getter.function),
                Some(Prop::Setter(setter)) => p.accessor("set ", &setter.key, &setter.function),
                _ => p.foreign(property),
            }
        });
    }

    fn accessor(&mut self, keyword: &str, key: &PropName, function: &Function) {
        self.out.write(keyword);
        self.key(key);
        self.signature_and_body(function, false);
    }

    fn key(&mut self, key: &PropName) {
        match key {
            PropName::Ident(name) => self.name(name.span, &name.sym),
            PropName::Str(string) => self.string(string),
            PropName::Num(number) => self.name(number.span, &number_text(number)),
            _ => self.foreign(key),
        }
    }
}

pub(super) fn number_text(number: &Number) -> Cow<'_, str> {
    match &number.raw {
        Some(raw) => Cow::Borrowed(raw),
        None if number.value == 0.0 && number.value.is_sign_negative() => Cow::Borrowed("-0"),
        None => Cow::Owned(number.value.to_js_string()),
    }
}

/// The string as it was typed, or else in double quotes and ASCII.
fn string_text(string: &Str) -> Cow<'_, str> {
    if let Some(raw) = &string.raw {
        return Cow::Borrowed(raw);
    }
    let mut text = String::from('"');
    let mut units = string.value.as_wtf8().to_ill_formed_utf16().peekable();
    while let Some(unit) = units.next() {
        match u8::try_from(unit) {
            Ok(b'"') => text.push_str("\\\""),
            Ok(b'\\') => text.push_str("\\\\"),
            Ok(b'\n') => text.push_str("\\n"),
            Ok(b'\r') => text.push_str("\\r"),
            Ok(b'\t') => text.push_str("\\t"),
            Ok(0x08) => text.push_str("\\b"),
            Ok(0x0b) => text.push_str("\\v"),
            Ok(0x0c) => text.push_str("\\f"),
            // `\0` before a digit would be an octal escape.
            Ok(0) if matches!(units.peek(), Some(0x30..=0x39)) => text.push_str("\\x00"),
            Ok(0) => text.push_str("\\0"),
            Ok(byte @ 0x20..=0x7f) => text.push(char::from(byte)),
            _ => text.push_str(&format!("\\u{unit:04X}")),
        }
    }
    text.push('"');
    Cow::Owned(text)
}
