//! The protocol says to ignore unknown values, but tower-lsp refuses an `initialize` that has one.

use serde_json::Value;
use serde_path_to_error::{Segment, deserialize};
use tower_lsp::{jsonrpc::Request, lsp_types::InitializeParams};

/// Each costs another pass over the parameters.
const MAX_DROPPED: usize = 1000;

/// Drops the trace level and each capability that cannot be read. Any other fault stays an error.
pub(super) fn without_unknown_values(request: Request) -> Request {
    let (method, id, params) = request.into_parts();
    let mut params = params.unwrap_or_default();
    for _ in 0..MAX_DROPPED {
        let Err(error) = deserialize::<_, InitializeParams>(&params) else { break };
        if drop_value(&mut params, &error.path().iter().collect::<Vec<_>>()).is_none() {
            break;
        }
    }
    let request = Request::build(method).params(params);
    match id {
        Some(id) => request.id(id).finish(),
        None => request.finish(),
    }
}

fn drop_value(params: &mut Value, path: &[&Segment]) -> Option<Value> {
    let length = path
        .iter()
        .take_while(|segment| matches!(segment, Segment::Map { .. } | Segment::Seq { .. }));
    let path = &path[..length.count()];
    match path {
        [Segment::Map { key }] if key == "trace" => {}
        [Segment::Map { key }, _, ..] if key == "capabilities" => {}
        _ => return None,
    }
    let (last, outer) = path.split_last()?;
    let parent = outer.iter().try_fold(params, |value, segment| match segment {
        Segment::Map { key } => value.get_mut(key),
        Segment::Seq { index } => value.get_mut(index),
        _ => None,
    })?;
    match (parent, last) {
        (Value::Object(fields), Segment::Map { key }) => fields.remove(key),
        (Value::Array(items), Segment::Seq { index }) if *index < items.len() => {
            Some(items.remove(*index))
        }
        _ => None,
    }
}
