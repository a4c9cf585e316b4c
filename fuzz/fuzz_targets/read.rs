//! Reads any bytes as the format named by `ODDCUT_FORMAT`, or as whatever their content tells.
//! The name `assignment` reads them as one, in any format, and `postman` as streets.

#![no_main]

use std::sync::LazyLock;

use oddcut::ReadOptions;

static OPTIONS: LazyLock<ReadOptions> = LazyLock::new(|| {
    let mut options = ReadOptions::default();
    match std::env::var("ODDCUT_FORMAT").as_deref() {
        Ok("any") | Err(_) => {}
        Ok("assignment") => options.assignment = true,
        Ok("postman") => options.postman = true,
        Ok(name) => options.set("format", name).unwrap(),
    }
    options
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = read(bytes);
    // Saving a text with other line ends or in UTF-16 changes nothing. Quotes can hold line ends.
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains(['\0', '\r', '"', '\u{1a}', '\u{feff}'])
        && !text.starts_with(['B', 'P'])
    {
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let saved: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(&saved), outcome);
    }
});

/// The number of nodes and the edges, or None after an error.
fn read(bytes: &[u8]) -> Option<(usize, Vec<(String, String, f64)>)> {
    let instance = OPTIONS
        .read_bytes("file", bytes)
        .inspect_err(|error| check_message(&error.to_string()))
        .ok()?;
    instance.warnings().iter().for_each(|w| check_message(w));
    let solver = instance.solver();
    let name = |node| instance.node_name(node).unwrap().to_string();
    let edges = (0..solver.edge_count()).map(|edge| {
        let (u, v, cost) = solver.edge(edge).unwrap();
        assert!(cost.is_finite());
        (name(u), name(v), cost)
    });
    Some((solver.node_count(), edges.collect()))
}

fn check_message(message: &str) {
    assert!(message.starts_with("file:"), "{message}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
