//! Breaks a printed type into lines.

/// Text that knows where it may break.
pub(super) struct Doc {
    /// Its width on one line.
    pub(super) width: usize,
    pub(super) form: Form,
}

pub(super) enum Form {
    Text(String),
    /// A record's label, and its type.
    Field(String, Box<Doc>),
    Sequence(Vec<Doc>),
    /// Items joined by an infix operator, which starts each new line.
    Operator(&'static str, Vec<Doc>),
    /// Items separated by commas, one to a line if they do not all fit.
    List(&'static str, Vec<Doc>, &'static str),
}

impl Doc {
    pub(super) fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { width: text.chars().count(), form: Form::Text(text) }
    }

    pub(super) fn field(label: &str, ty: Self) -> Self {
        let width = label.chars().count() + " : ".len() + ty.width;
        Self { width, form: Form::Field(label.to_owned(), Box::new(ty)) }
    }

    pub(super) fn sequence(items: Vec<Self>) -> Self {
        Self { width: joined(&items, 0), form: Form::Sequence(items) }
    }

    pub(super) fn operator(operator: &'static str, items: Vec<Self>) -> Self {
        Self { width: joined(&items, operator.len() + 2), form: Form::Operator(operator, items) }
    }

    pub(super) fn list(open: &'static str, items: Vec<Self>, close: &'static str) -> Self {
        Self { width: joined(&items, 2) + 2, form: Form::List(open, items, close) }
    }

    pub(super) fn parenthesized_if(self, needed: bool) -> Self {
        if needed { Self::list("(", vec![self], ")") } else { self }
    }

    pub(super) fn render(&self, prefix: &str, width: usize) -> String {
        let mut page = Page { text: String::new(), column: 0, width };
        page.write(prefix);
        if !prefix.is_empty() && !page.fits(self.width) {
            page.text.truncate(prefix.trim_end().len());
            page.new_line(prefix.len() - prefix.trim_start().len() + 2);
        }
        page.doc(self);
        page.text
    }
}

fn joined(items: &[Doc], separator: usize) -> usize {
    items.iter().map(|item| item.width).sum::<usize>() + separator * items.len().saturating_sub(1)
}

struct Page {
    text: String,
    column: usize,
    width: usize,
}

impl Page {
    fn doc(&mut self, doc: &Doc) {
        let (indent, flat) = (self.column, self.fits(doc.width));
        match &doc.form {
            Form::Text(text) => self.write(text),
            Form::Field(label, ty) => {
                self.write(label);
                self.write(" : ");
                self.doc(ty);
            }
            Form::Sequence(items) => items.iter().for_each(|item| self.doc(item)),
            Form::Operator(operator, items) => {
                for (index, item) in items.iter().enumerate() {
                    if index > 0 {
                        // A tuple fills its lines; a broken function has one parameter to a line.
                        let fills = *operator == "*" && self.fits(item.width + 3);
                        self.space_or_line(flat || fills, indent);
                        self.write(operator);
                        self.write(" ");
                    }
                    self.doc(item);
                }
            }
            Form::List(open, items, close) => {
                self.write(open);
                for (index, item) in items.iter().enumerate() {
                    if index > 0 {
                        self.write(",");
                        self.space_or_line(flat, indent + 1);
                    }
                    self.doc(item);
                }
                self.write(close);
            }
        }
    }

    fn fits(&self, width: usize) -> bool {
        self.column + width <= self.width
    }

    fn space_or_line(&mut self, space: bool, indent: usize) {
        if space { self.write(" ") } else { self.new_line(indent) }
    }

    fn new_line(&mut self, indent: usize) {
        self.column = indent.min(self.width / 2);
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', self.column));
    }

    fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }
}
