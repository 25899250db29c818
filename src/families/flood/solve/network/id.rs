//! Naming a network: one that is built in, or a file of the user's.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::OnceLock;

use super::{Kind, Network};
use crate::base::choice::Choice;
use crate::base::files;

/// In the order of [`Kind`].
const BUILT_IN: [&[u8]; 3] = [
    include_bytes!("../../../../../assets/networks/binarized.safetensors"),
    include_bytes!("../../../../../assets/networks/multi-valued.safetensors"),
    include_bytes!("../../../../../assets/networks/gcn.safetensors"),
];

#[derive(Clone, Copy)]
pub enum NetworkId {
    BuiltIn(Kind),
    /// Kept until the program ends, so that strategies can be copied freely. Each takes about 100 kB.
    Own(&'static (PathBuf, Network)),
}

impl NetworkId {
    pub const BEST: Self = Self::BuiltIn(Kind::Binarized);

    /// The error is a sentence that names the file.
    pub fn load(path: &Path) -> Result<Self, String> {
        let fault = |cause: &dyn fmt::Display| format!("{}: {cause}", path.display());
        let bytes = files::read(path).map_err(|error| fault(&error))?;
        let network = Network::from_bytes(&bytes).map_err(|error| fault(&error))?;
        Ok(Self::Own(Box::leak(Box::new((path.to_owned(), network)))))
    }

    pub fn network(self) -> &'static Network {
        static READ: [OnceLock<Network>; 3] = [const { OnceLock::new() }; 3];
        match self {
            Self::BuiltIn(kind) => READ[kind as usize].get_or_init(|| {
                Network::from_bytes(BUILT_IN[kind as usize]).expect("the built-in weights are tested to load")
            }),
            Self::Own((_, network)) => network,
        }
    }
}

impl PartialEq for NetworkId {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::BuiltIn(a), Self::BuiltIn(b)) => a == b,
            (Self::Own(a), Self::Own(b)) => std::ptr::eq(a, b),
            _ => false,
        }
    }
}

impl Eq for NetworkId {}

impl fmt::Display for NetworkId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(kind) => f.pad(kind.name()),
            Self::Own((path, _)) => f.pad(&path.to_string_lossy()),
        }
    }
}

impl fmt::Debug for NetworkId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for NetworkId {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Kind::named(text) {
            Ok(kind) => Ok(Self::BuiltIn(kind)),
            Err(_) if text.contains(['.', '/', '\\']) || Path::new(text).exists() => {
                Self::load(Path::new(text))
            }
            Err(fault) => Err(format!("{fault}, nor a file of weights")),
        }
    }
}
