//! Downlevels js/ into `OUT_DIR`, where src/main.rs finds it.

use std::env;
use std::error::Error;
use std::path::Path;

use arrowsmith::{Command, Folder, Options};

fn main() -> Result<(), Box<dyn Error>> {
    // Naming the folder also covers files that are added later.
    println!("cargo:rerun-if-changed=js");

    let out = Path::new(&env::var("OUT_DIR")?).join("js");
    let folder = Folder::new("js").out_dir(out);
    for result in arrowsmith::rewrite_folder(Command::Downlevel, &folder, &Options::new())? {
        match result {
            Ok(file) => {
                for skip in file.rewrite.skips {
                    let (path, line) = (file.path.display(), skip.range.start.line);
                    println!("cargo::warning={path}:{line}: {}", skip.reason.message());
                }
            }
            Err(error) => println!("cargo::error={error}"),
        }
    }
    Ok(())
}
