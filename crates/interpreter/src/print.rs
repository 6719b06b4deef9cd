//! A value as Standard ML text, by its type.

use crate::{
    compile::Number, datatypes::Datatypes, fault::Fault, primitives::reals, runtime::Runtime,
    value::Value,
};
use rustc_hash::FxHashSet;
use smelt_types::{Class, Field, Kind, Name, TyCon, Type, builtin};

/// How many bytes of a value are printed. Sharing can make a small one print without end.
const LENGTH_LIMIT: usize = 100_000;

/// The most bytes of an integer that is turned into decimal, which takes quadratic time.
const INTEGER_LIMIT: usize = 40_000;

/// What remains to be printed.
enum Task {
    Text(&'static str),
    Label(Name),
    /// `is_argument` of a constructor, which an application needs parentheses to be.
    Value {
        value: Value,
        ty: Type,
        is_argument: bool,
    },
    /// The items of a list after its first.
    Rest(Value, Type),
    /// The items of an array or vector from this index.
    Items(Value, usize, Type),
    /// The end of the contents of a reference or an array.
    Leave(Value),
}

struct Printer<'a, 'h> {
    runtime: &'a Runtime<'h>,
    datatypes: &'a mut Datatypes,
    text: String,
    /// The last comes first.
    tasks: Vec<Task>,
    /// The references and arrays that are being printed, through which a value can hold itself.
    inside: FxHashSet<Value>,
}

pub(crate) fn value(
    value: Value,
    ty: &Type,
    runtime: &Runtime<'_>,
    datatypes: &mut Datatypes,
) -> String {
    let tasks = vec![part(value, ty)];
    let mut printer =
        Printer { runtime, datatypes, text: String::new(), tasks, inside: FxHashSet::default() };
    while let Some(task) = printer.tasks.pop() {
        if printer.text.len() > LENGTH_LIMIT || printer.perform(task).is_err() {
            printer.text.push('…');
            break;
        }
    }
    printer.text
}

pub(crate) fn exception(raised: Value, runtime: &Runtime<'_>, datatypes: &mut Datatypes) -> String {
    value(raised, &builtin::types().exn, runtime, datatypes)
}

fn part(value: Value, ty: &Type) -> Task {
    Task::Value { value, ty: ty.clone(), is_argument: false }
}

impl Printer<'_, '_> {
    fn perform(&mut self, task: Task) -> Result<(), Fault> {
        let heap = &self.runtime.heap;
        match task {
            Task::Text(text) => self.text += text,
            Task::Label(label) => self.text += &format!("{label} = "),
            Task::Value { value, ty, is_argument } => match ty.unaliased().kind() {
                Kind::Record(fields) => self.record(value, fields, ty.as_tuple().is_some())?,
                Kind::Construct(tycon, arguments) if tycon.class == Class::NONE => {
                    self.constructed(value, tycon, arguments, is_argument)?;
                }
                Kind::Construct(tycon, _) => self.constant(value, tycon.class, Number::of(&ty))?,
                Kind::Arrow(..) => self.text += "fn",
                Kind::Forall(_, body) => {
                    self.tasks.push(Task::Value { value, ty: body.clone(), is_argument })
                }
                _ => self.text += "-",
            },
            Task::Rest(list, _) if list.is_int() => {}
            Task::Rest(list, item) => {
                self.text += ", ";
                self.list_cell(list, item)?;
            }
            Task::Items(block, index, item) => {
                if index < heap.header(block)?.size() {
                    self.text += if index > 0 { ", " } else { "" };
                    let first = part(heap.field(block, index)?, &item);
                    self.tasks.extend([Task::Items(block, index + 1, item), first]);
                }
            }
            Task::Leave(block) => _ = self.inside.remove(&block),
        }
        Ok(())
    }

    fn list_cell(&mut self, cell: Value, item: Type) -> Result<(), Fault> {
        let heap = &self.runtime.heap;
        let first = part(heap.field(cell, 0)?, &item);
        self.tasks.extend([Task::Rest(heap.field(cell, 1)?, item), first]);
        Ok(())
    }

    fn bracket(&mut self, opening: &str, closing: &'static str) {
        self.text += opening;
        self.tasks.push(Task::Text(closing));
    }

    fn record(&mut self, block: Value, fields: &[Field], is_tuple: bool) -> Result<(), Fault> {
        if is_tuple {
            self.bracket("(", ")");
        } else {
            self.bracket("{", "}");
        }
        for (index, (label, ty)) in fields.iter().enumerate().rev() {
            self.tasks.push(part(self.runtime.heap.field(block, index)?, ty));
            if !is_tuple {
                self.tasks.push(Task::Label(*label));
            }
            if index > 0 {
                self.tasks.push(Task::Text(", "));
            }
        }
        Ok(())
    }

    fn constant(&mut self, value: Value, class: Class, number: Number) -> Result<(), Fault> {
        let heap = &self.runtime.heap;
        self.text += &match class {
            Class::INT if !value.is_int() && heap.header(value)?.size() > INTEGER_LIMIT => {
                format!("(an integer of {} bits)", heap.as_large(value)?.bits())
            }
            Class::INT => heap.as_large(value)?.to_string().replace('-', "~"),
            Class::WORD => format!("0wx{:X}", heap.as_word(value)?),
            Class::CHAR => format!("#{}", quoted(&[value.as_int() as u8])),
            Class::STRING => {
                let bytes = heap.bytes(value)?;
                match bytes.split_at_checked(LENGTH_LIMIT) {
                    Some((start, [_, ..])) => quoted(start) + "…",
                    _ => quoted(bytes),
                }
            }
            _ if number == Number::Real => reals::general(heap.as_real(value)?, 12),
            _ => "-".to_owned(),
        };
        Ok(())
    }

    fn constructed(
        &mut self,
        value: Value,
        tycon: &TyCon,
        arguments: &[Type],
        is_argument: bool,
    ) -> Result<(), Fault> {
        let (types, heap) = (builtin::types(), &self.runtime.heap);
        let is = |ty: &Type| ty.as_construct().is_some_and(|(own, _)| own == tycon);
        if *tycon == types.reference || *tycon == types.array {
            if !self.inside.insert(value) {
                self.text.push('…');
                return Ok(());
            }
            self.tasks.push(Task::Leave(value));
        }
        match arguments {
            [item] if *tycon == types.list => {
                self.bracket("[", "]");
                if !value.is_int() {
                    self.list_cell(value, item.clone())?;
                }
            }
            [item] if *tycon == types.vector || *tycon == types.array => {
                let (opening, closing) =
                    if *tycon == types.array { ("[|", "|]") } else { ("#[", "]") };
                self.bracket(opening, closing);
                self.tasks.push(Task::Items(value, 0, item.clone()));
            }
            [item] if *tycon == types.reference => {
                self.apply("ref", Some((heap.field(value, 0)?, item.clone())), is_argument);
            }
            [] if is(&types.bool) => {
                self.text += if value == Value::bool(true) { "true" } else { "false" }
            }
            [] if is(&types.exn) => {
                let declaration = self.runtime.declaration_of(value)?;
                let argument = Some(heap.field(value, 1)?).zip(declaration.argument.clone());
                self.apply(&declaration.name, argument, is_argument);
            }
            _ => {
                let Some(constructors) = self.datatypes.constructors(tycon) else {
                    self.text += "-";
                    return Ok(());
                };
                let tag =
                    if value.is_int() { value.as_int() as u16 } else { heap.header(value)?.tag() };
                let (name, argument) = constructors.get(usize::from(tag)).ok_or(Fault::Stuck)?;
                let argument = match argument.as_ref().map(|ty| ty.substitute(arguments)) {
                    // A wider block is the record itself.
                    Some(ty) if heap.header(value)?.size() > 1 => Some((value, ty)),
                    Some(ty) => Some((heap.field(value, 0)?, ty)),
                    None => None,
                };
                self.apply(name, argument, is_argument);
            }
        }
        Ok(())
    }

    fn apply(&mut self, constructor: &str, argument: Option<(Value, Type)>, is_argument: bool) {
        let Some((value, ty)) = argument else {
            self.text += constructor;
            return;
        };
        if is_argument {
            self.bracket("(", ")");
        }
        self.text += &format!("{constructor} ");
        self.tasks.push(Task::Value { value, ty, is_argument: true });
    }
}

/// A string constant. Letters of UTF-8 stay as they are, since they read back as the same bytes.
pub fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    let escape = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\{byte:03}")).collect::<String>();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' => text.extend(['\\', character]),
                '\x07'..='\r' => text.extend(['\\', b"abtnvfr"[character as usize - 7].into()]),
                '\0'..' ' => text.extend(['\\', '^', (character as u8 + b'@').into()]),
                ' '..='~' => text.push(character),
                _ if character.is_alphanumeric() => text.push(character),
                _ => text += &escape(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        text += &escape(chunk.invalid());
    }
    text + "\""
}
