//! Finds the files that a page's `<script>` tags name.

use std::path::{Path, PathBuf};

use super::paths::{folders_above, real};

/// Where servers keep the files that they send as they are.
const STATIC_FOLDERS: [&str; 5] = ["", "public", "static", "www", "wwwroot"];

/// The file for `url`. The root of the site is not known, so each folder above `page` is tried.
pub(crate) fn script_at(page: &Path, url: &str) -> Option<PathBuf> {
    // A template may build the URL, as in `{% static 'js/app.js' %}?v=2`.
    let mut words = url.split(|c: char| !c.is_alphanumeric() && !"/._-@~+".contains(c));
    let path = words.rfind(|it| it.ends_with(".js") || it.ends_with(".mjs"))?;
    let path = Some(path).filter(|it| !it.starts_with("//"))?;
    let roots = folders_above(page).flat_map(|folder| STATIC_FOLDERS.map(|it| folder.join(it)));
    let mut places = roots.map(|it| it.join(path.trim_start_matches('/')));
    places.find(|it| it.is_file()).map(|it| real(&it))
}
