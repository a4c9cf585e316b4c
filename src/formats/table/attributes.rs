//! The attributes of an edge as NetworkX writes them: a Python dict, such as `{'weight': 3}`.

/// The attribute that NetworkX takes for the cost.
pub(super) const WEIGHT: &str = "weight";

pub(super) fn is_dict(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'") && cell.ends_with('}')
}

/// The text of the value under `key`. NumPy 2 writes it as `np.float64(3.0)`.
pub(super) fn get<'a>(dict: &'a str, key: &str) -> Option<&'a str> {
    let value = items(&dict[1..dict.len() - 1]).find_map(|item| {
        let after = item.trim().strip_prefix('\'')?.strip_prefix(key)?;
        Some(after.strip_prefix("':")?.trim())
    })?;
    let inside = value
        .strip_prefix("np.")
        .and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    Some(inside.unwrap_or(value))
}

/// Splits at the commas that are in no string and no bracket.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut escaped, mut depth) = (None, false, 0i64);
    text.split(move |c| {
        match (quote, c) {
            _ if escaped => escaped = false,
            (Some(_), '\\') => escaped = true,
            (Some(open), _) if c == open => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, ',') => return depth == 0,
            _ => {}
        }
        false
    })
}
