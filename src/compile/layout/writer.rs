//! The output buffer: indentation, line ends and where each piece came from.

use swc_core::common::BytePos;

pub(super) const INDENT_WIDTH: usize = 4;

pub(super) struct Writer {
    code: String,
    newline: &'static str,
    depth: usize,
    at_line_start: bool,
    origins: Option<Vec<(usize, BytePos)>>,
    next_origin: Option<BytePos>,
    /// Set after `return` and its kin, where a line break would end the statement.
    pub line_is_held: bool,
}

impl Writer {
    pub fn new(capacity: usize, crlf: bool, track_origins: bool) -> Self {
        Self {
            code: String::with_capacity(capacity),
            newline: if crlf { "\r\n" } else { "\n" },
            depth: 0,
            at_line_start: true,
            origins: track_origins.then(Vec::new),
            next_origin: None,
            line_is_held: false,
        }
    }

    /// Writes code.
    #[inline]
    pub fn write(&mut self, text: &str) {
        self.start_line();
        if let Some(origins) = &mut self.origins
            && let Some(origin) = self.next_origin.take()
        {
            origins.push((self.code.len(), origin));
        }
        self.line_is_held = false;
        match text.as_bytes() {
            // Most tokens are one character, which is not worth a call of `memcpy`. It is ASCII;
            // the mask tells the compiler so.
            &[only] => self.code.push((only & 0x7f).into()),
            _ => self.code.push_str(text),
        }
    }

    /// Writes a comment or a space.
    pub fn write_trivia(&mut self, text: &str) {
        self.start_line();
        self.code.push_str(text);
    }

    pub fn space(&mut self) {
        self.start_line();
        self.code.push(' ');
    }

    /// Ends the line, unless it is empty.
    pub fn line(&mut self) {
        if !self.at_line_start {
            self.code.push_str(self.newline);
            self.at_line_start = true;
        }
    }

    /// Ends the line, and indents the next by `columns` whatever the depth.
    pub fn line_at(&mut self, columns: usize) {
        self.code.push_str(self.newline);
        self.pad(columns);
    }

    pub fn indent(&mut self) {
        self.depth += 1;
    }

    pub fn dedent(&mut self) {
        self.depth -= 1;
    }

    /// The width of the current indentation.
    pub fn margin(&self) -> usize {
        self.depth * INDENT_WIDTH
    }

    /// The length of what has been written.
    pub fn len(&self) -> usize {
        self.code.len()
    }

    /// What has been written since it was `length` long.
    pub fn since(&self, length: usize) -> &str {
        &self.code[length..]
    }

    pub fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    /// Notes where the next piece of code comes from.
    pub fn origin(&mut self, position: BytePos) {
        self.next_origin = Some(position);
    }

    pub fn finish(self) -> (String, Vec<(usize, BytePos)>) {
        (self.code, self.origins.unwrap_or_default())
    }

    #[inline(always)]
    fn start_line(&mut self) {
        if self.at_line_start {
            self.pad(self.margin());
        }
    }

    #[inline(never)]
    fn pad(&mut self, columns: usize) {
        const SPACES: &str = "                ";
        (0..columns / SPACES.len()).for_each(|_| self.code.push_str(SPACES));
        self.code.push_str(&SPACES[..columns % SPACES.len()]);
        self.at_line_start = false;
    }
}
