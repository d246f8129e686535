//! Tells XML from other text that starts with `<`, such as HTML, chats and syslog.

/// The elements with which a piece of HTML may start. HTML is left to be text.
const HTML_TAGS: &str = "a article b blockquote body code div em footer form h1 h2 h3 h4 head header html i li main nav \
                         ol p pre script section span strong style table template tr ul";

/// XML says what it is, or is an element. `is_whole` says that the file has no more than `text`.
///
/// If the lines are to be compared (`is_by_line`), only the first counts, as each line of a log may be an element.
pub(super) fn is_xml(text: &str, is_whole: bool, is_by_line: bool) -> bool {
    if !text.starts_with('<') {
        return false;
    }
    let has = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    if text.starts_with("<?xml") || has(&["<seqXML", "<uniprot"]) {
        return true;
    }
    if is_by_line || has(&["<html", "<HTML", "<!DOCTYPE html", "<!DOCTYPE HTML"]) {
        return false;
    }
    let text = after_comments(text);
    text.starts_with("<!DOCTYPE") || is_element(text, is_whole)
}

fn after_comments(mut text: &str) -> &str {
    while text.starts_with("<!--")
        && let Some((_, rest)) = text.split_once("-->")
    {
        text = rest.trim_start();
    }
    text
}

/// Whether the first tag is closed at the end, or else has other elements directly inside it.
fn is_element(text: &str, is_whole: bool) -> bool {
    let Some((tag, content)) = text.strip_prefix('<').and_then(|rest| rest.split_once('>')) else {
        return false;
    };
    let name = tag.split(char::is_whitespace).next().unwrap_or(tag);
    let is_html = HTML_TAGS
        .split(' ')
        .any(|html| html.eq_ignore_ascii_case(name));
    let closes_itself = tag.ends_with('/') && content.is_empty();
    let is_closed = is_whole && (closes_itself || text.ends_with(&format!("</{name}>")));
    // In a chat, a space follows the name of the speaker.
    let has_children = !content.starts_with(' ')
        && content.trim_start().starts_with('<')
        && (content.contains("</") || content.contains("/>") || !is_whole);
    name.starts_with(char::is_alphabetic) && !is_html && (is_closed || has_children)
}
