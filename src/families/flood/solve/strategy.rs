//! The strategies, their parts, and their names.
//!
//! A strategy is written as a preset's name with any changed parts: `beam:width=200,locality=tight`.

use std::fmt;
use std::str::FromStr;

use super::network::NetworkId;
use crate::base::choice::Choice;

pub const MAX_BEAM_WIDTH: usize = 1_000_000;
pub const MAX_POWER: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    BreadthFirst,
    /// With iterative deepening.
    DepthFirst,
    BestFirst,
    Beam,
}

impl Choice for Search {
    const ALL: &[(Self, &str)] = &[
        (Self::BreadthFirst, "bfs"),
        (Self::DepthFirst, "dfs"),
        (Self::BestFirst, "best-first"),
        (Self::Beam, "beam"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexOrder {
    None,
    /// Most neighbours first.
    Degree,
    /// The least sum of distances, each raised to a power, first.
    Centrality,
}

impl Choice for VertexOrder {
    const ALL: &[(Self, &str)] =
        &[(Self::None, "none"), (Self::Degree, "degree"), (Self::Centrality, "centrality")];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorOrder {
    None,
    /// The commonest among the vertex's neighbours first.
    Frequency,
}

impl Choice for ColorOrder {
    const ALL: &[(Self, &str)] = &[(Self::None, "none"), (Self::Frequency, "frequency")];
}

/// Where a move may fall, given the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Locality {
    Off,
    /// Within two hops of the region that the last move made.
    Blanket,
    /// On that region or next to it.
    Tight,
    /// Anywhere, but two moves that do not affect each other are tried in one order only.
    Exact,
}

impl Choice for Locality {
    const ALL: &[(Self, &str)] =
        &[(Self::Off, "off"), (Self::Blanket, "blanket"), (Self::Tight, "tight"), (Self::Exact, "exact")];
}

impl Locality {
    /// How many hops from the last move's region any move is allowed.
    pub fn hops(self) -> Option<usize> {
        match self {
            Self::Off => None,
            Self::Blanket => Some(2),
            Self::Tight | Self::Exact => Some(1),
        }
    }
}

/// A search over real moves on the contracted graph, after Chris Gregory's "Graph Neural Networks
/// for Faster Search".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeSearch {
    pub search: Search,
    /// For a beam.
    pub width: usize,
    pub vertex_order: VertexOrder,
    /// For centrality.
    pub power: usize,
    pub color_order: ColorOrder,
    /// Orders moves and positions by its estimates. The other orders then only break its ties.
    pub network: Option<NetworkId>,
    pub locality: Locality,
    pub color_bound: bool,
    pub radius_bound: bool,
    /// Whether positions that were reached before are skipped.
    pub table: bool,
}

impl TreeSearch {
    /// Whether finding nothing shorter proves that nothing shorter exists.
    pub fn is_exact(self) -> bool {
        let keeps_to_bounds = match self.search {
            Search::BreadthFirst | Search::DepthFirst => true,
            Search::BestFirst => self.network.is_none(),
            Search::Beam => false,
        };
        keeps_to_bounds && matches!(self.locality, Locality::Off | Locality::Exact)
    }

    /// Whether this reads well as `preset` with changes. Only depth-first search has a preset with a network.
    fn is_kin_of(self, preset: Self) -> bool {
        self.search == preset.search
            && (self.search != Search::DepthFirst || self.network.is_some() == preset.network.is_some())
    }

    /// Each part's key and setting.
    fn parts(self) -> [(&'static str, String); 10] {
        [
            ("search", self.search.name().into()),
            ("width", self.width.to_string()),
            ("vertices", self.vertex_order.name().into()),
            ("power", self.power.to_string()),
            ("colors", self.color_order.name().into()),
            ("network", self.network.map_or("off".into(), |network_id| network_id.to_string())),
            ("locality", self.locality.name().into()),
            ("color-bound", self.color_bound.name().into()),
            ("radius-bound", self.radius_bound.name().into()),
            ("table", self.table.name().into()),
        ]
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let number = |most: usize| {
            value
                .parse()
                .ok()
                .filter(|number| (1..=most).contains(number))
                .ok_or(format!("\"{value}\" is not a whole number from 1 to {most}"))
        };
        match key.to_lowercase().replace("colour", "color").as_str() {
            "search" => self.search = Choice::named(value)?,
            "width" => self.width = number(MAX_BEAM_WIDTH)?,
            "vertices" => self.vertex_order = Choice::named(value)?,
            "power" => self.power = number(MAX_POWER)?,
            "colors" => self.color_order = Choice::named(value)?,
            "network" if value.eq_ignore_ascii_case("off") => self.network = None,
            "network" => self.network = Some(value.parse()?),
            "locality" => self.locality = Choice::named(value)?,
            "color-bound" => self.color_bound = Choice::named(value)?,
            "radius-bound" => self.radius_bound = Choice::named(value)?,
            "table" => self.table = Choice::named(value)?,
            _ => return Err(format!("the parts are {}", self.parts().map(|part| part.0).join(", "))),
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// The search over blobs.
    #[default]
    Auto,
    TreeSearch(TreeSearch),
    Sat,
}

const DFS: TreeSearch = TreeSearch {
    search: Search::DepthFirst,
    width: 64,
    vertex_order: VertexOrder::None,
    power: 2,
    color_order: ColorOrder::None,
    network: None,
    locality: Locality::Off,
    color_bound: true,
    radius_bound: true,
    table: true,
};
const DEGREE: TreeSearch =
    TreeSearch { vertex_order: VertexOrder::Degree, color_order: ColorOrder::Frequency, ..DFS };
const CENTRALITY: TreeSearch = TreeSearch { vertex_order: VertexOrder::Centrality, ..DEGREE };

/// The presets.
impl Choice for Strategy {
    const ALL: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::TreeSearch(TreeSearch { search: Search::BreadthFirst, ..DFS }), "bfs"),
        (Self::TreeSearch(DFS), "dfs"),
        (Self::TreeSearch(DEGREE), "degree"),
        (Self::TreeSearch(CENTRALITY), "centrality"),
        (Self::TreeSearch(TreeSearch { network: Some(NetworkId::BEST), ..CENTRALITY }), "model"),
        (Self::TreeSearch(TreeSearch { search: Search::BestFirst, ..CENTRALITY }), "best-first"),
        (Self::TreeSearch(TreeSearch { search: Search::Beam, ..CENTRALITY }), "beam"),
        (Self::ARTICLE, "article"),
        (Self::Sat, "sat"),
    ];
}

impl Strategy {
    /// The baseline: the article's search as its author ran it.
    pub const ARTICLE: Self = Self::TreeSearch(TreeSearch {
        locality: Locality::Blanket,
        radius_bound: false,
        table: false,
        ..CENTRALITY
    });

    /// The network that orders this search.
    pub fn network_id(self) -> Option<NetworkId> {
        if let Self::TreeSearch(parts) = self { parts.network } else { None }
    }

    /// The preset that is most like this strategy, and the parts that differ from it.
    pub fn nearest_preset(self) -> (&'static str, Vec<String>) {
        let changes = |preset: Self| match (self, preset) {
            (Self::TreeSearch(own), Self::TreeSearch(preset)) if own.is_kin_of(preset) => {
                let differing = own.parts().into_iter().filter(|part| !preset.parts().contains(part));
                Some(differing.map(|(key, value)| format!("{key}={value}")).collect())
            }
            _ => (self == preset).then(Vec::new),
        };
        let candidates = Self::ALL.iter().filter_map(|&(preset, name)| Some((name, changes(preset)?)));
        candidates.min_by_key(|(_, changes): &(_, Vec<String>)| changes.len()).unwrap_or_default()
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.nearest_preset() {
            (name, changes) if changes.is_empty() => f.pad(name),
            (name, changes) => f.pad(&format!("{name}:{}", changes.join(","))),
        }
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, changes) = text.split_once(':').unwrap_or((text, ""));
        let mut strategy = Self::named(name.trim())?;
        for change in changes.split(',').map(str::trim).filter(|change| !change.is_empty()) {
            let Self::TreeSearch(classic) = &mut strategy else {
                return Err(format!("{name} has no parts to change"));
            };
            let (key, value) =
                change.split_once('=').ok_or(format!("expected PART=SETTING, not \"{change}\""))?;
            classic.set(key.trim(), value.trim()).map_err(|cause| format!("{key}: {cause}"))?;
        }
        Ok(strategy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strategy_reads_back_from_its_name() {
        let texts = Strategy::ALL
            .iter()
            .map(|preset| preset.1)
            .chain(["beam:width=7,locality=tight", "article:power=3"]);
        for text in texts {
            assert_eq!(text.parse::<Strategy>().unwrap().to_string(), text);
        }
        assert_eq!(
            "DFS: Vertices=degree, colours=frequency".parse::<Strategy>().unwrap().to_string(),
            "degree"
        );
    }

    #[test]
    fn a_bad_name_lists_the_good_ones() {
        let fault = |text: &str| text.parse::<Strategy>().unwrap_err();
        assert!(fault("fast").contains("not one of auto, bfs"));
        assert_eq!(fault("beam:width=0"), "width: \"0\" is not a whole number from 1 to 1000000");
        assert!(fault("dfs:depth=3").starts_with("depth: the parts are search, width"));
        assert_eq!(fault("auto:width=3"), "auto has no parts to change");
    }
}
