//! The size of the screen that standard output is meant for.

/// Its columns and lines: those of the terminal, or else of the environment.
pub(crate) fn size() -> (usize, usize) {
    let variable = |name, default| {
        std::env::var(name)
            .ok()
            .and_then(|text| text.parse().ok())
            .unwrap_or(default)
    };
    let (lines, columns) = console::Term::stdout()
        .size_checked()
        .unwrap_or_else(|| (variable("LINES", 43), variable("COLUMNS", 80)));
    (columns.into(), lines.into())
}
