//! The everyday names of colours.

use palette::{FromColor, Hsv, Srgb};

use super::Rgb;

/// Each name, a colour that plainly has it, and the other names that people give to such colours.
const NAMES: [(&str, u32, &[&str]); 16] = [
    ("red", 0xd8434a, &[]),
    ("orange", 0xea7a2f, &[]),
    ("yellow", 0xf2d032, &[]),
    ("green", 0x4fa84f, &[]),
    ("teal", 0x27a199, &["green", "blue", "cyan"]),
    ("cyan", 0x6fdbe8, &["blue", "teal"]),
    ("blue", 0x3d82cf, &["navy"]),
    ("navy", 0x223f5e, &["blue"]),
    ("purple", 0x8455a6, &["magenta"]),
    ("magenta", 0xe02fd0, &["pink", "purple"]),
    ("pink", 0xe67fb1, &["magenta"]),
    ("brown", 0x87573a, &[]),
    ("cream", 0xecdfc3, &["white", "yellow"]),
    ("white", 0xf7f7f7, &["cream"]),
    ("grey", 0x9a9ca1, &[]),
    ("black", 0x232120, &[]),
];

/// How far in hue, in degrees, two people may disagree on where one name ends.
const HUE_DOUBT: f32 = 10.0;

/// Hue, saturation and value follow the names better than Lab does, where pure blue leans to purple.
fn name_of(color: Hsv) -> &'static str {
    let hue = color.hue.into_positive_degrees();
    let saturation = color.saturation;
    let value = color.value;
    let chroma = saturation * value;
    match hue {
        _ if value < 0.16 || value < 0.27 && chroma < 0.13 => "black",
        _ if value > 0.85 && chroma < 0.06 => "white",
        20.0..68.0 if value > 0.75 && (0.06..0.33).contains(&saturation) => "cream",
        _ if chroma < 0.09 || saturation < 0.17 && value < 0.8 => "grey",
        14.0..52.0 if value < 0.62 || value < 0.8 && saturation < 0.5 => "brown",
        ..14.0 if value < 0.62 && saturation < 0.6 => "brown",
        ..14.0 | 342.0.. if value > 0.75 && saturation < 0.48 => "pink",
        ..14.0 | 342.0.. => "red",
        14.0..40.5 => "orange",
        40.5..68.0 if value >= 0.62 => "yellow",
        40.5..164.0 => "green",
        164.0..194.0 if value > 0.8 => "cyan",
        164.0..194.0 => "teal",
        194.0..252.0 if value < 0.52 => "navy",
        194.0..252.0 => "blue",
        290.0..315.0 if value > 0.78 && saturation > 0.6 => "magenta",
        252.0..295.0 => "purple",
        _ if value > 0.72 => "pink",
        295.0..330.0 => "purple",
        _ => "red",
    }
}

impl Rgb {
    fn to_hsv(self) -> Hsv {
        Hsv::from_color(Srgb::from(self.0).into_format::<f32>())
    }

    /// The word a player would use for this colour.
    fn name(self) -> &'static str {
        name_of(self.to_hsv())
    }

    /// A colour that plainly has this name.
    pub fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|known| known.0 == name).map(|known| Self::hex(known.1))
    }

    /// Whether some people would use `name` for this colour.
    pub fn may_be_called(self, name: &str) -> bool {
        let color = self.to_hsv();
        let is_near = |turn: &f32| name_of(Hsv { hue: color.hue + *turn, ..color }) == name;
        [-HUE_DOUBT, 0.0, HUE_DOUBT].iter().any(is_near)
            || NAMES.iter().any(|(own, _, others)| *own == self.name() && others.contains(&name))
    }
}

/// A name as [`distinct_names`] would write it.
pub fn usual_spelling(name: &str) -> String {
    name.trim().to_lowercase().replace(['-', '_'], " ").replace("gray", "grey").replace("violet", "purple")
}

/// A different name for each colour: two greens become "light green" and "dark green".
pub fn distinct_names(colors: &[Rgb]) -> Vec<String> {
    let names: Vec<&str> = colors.iter().map(|color| color.name()).collect();
    let name_of = |(index, &name): (usize, &&str)| {
        let mut alike: Vec<usize> = (0..colors.len()).filter(|&other| names[other] == name).collect();
        alike.sort_by(|&a, &b| colors[b].to_lab().l.total_cmp(&colors[a].to_lab().l));
        let rank = alike.iter().take_while(|&&other| other != index).count();
        match (alike.len(), rank) {
            (1, _) => name.to_owned(),
            (2 | 3, 0) => format!("light {name}"),
            (3, 1) => format!("mid {name}"),
            (2 | 3, _) => format!("dark {name}"),
            _ => format!("{name} {}", rank + 1),
        }
    };
    names.iter().enumerate().map(name_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colors_have_the_names_that_people_use() {
        // Pure colours, those of CSS, and those of Material Design, which many games take theirs from.
        let cases: [(&str, &[u32]); 13] = [
            ("red", &[0xff0000, 0xdc143c, 0xf44336, 0x8b0000]),
            ("orange", &[0xffa500, 0xff8000, 0xff9800, 0xf57900]),
            ("yellow", &[0xffff00, 0xffd700, 0xffeb3b, 0xf2b632]),
            ("green", &[0x00ff00, 0x008000, 0x4caf50, 0x73d216, 0x2ecc71]),
            ("cyan", &[0x00ffff, 0x00bcd4]),
            ("teal", &[0x008080, 0x009688]),
            ("blue", &[0x0000ff, 0x4169e1, 0x2196f3, 0x3465a4, 0x87ceeb]),
            ("navy", &[0x000080]),
            ("purple", &[0x800080, 0x9c27b0, 0x673ab7, 0x75507b]),
            ("magenta", &[0xff00ff]),
            ("pink", &[0xffc0cb, 0xff69b4, 0xe91e63]),
            ("brown", &[0x8b4513, 0x795548]),
            ("grey", &[0x808080, 0xc0c0c0]),
        ];
        for (name, codes) in cases {
            for &code in codes {
                assert_eq!(Rgb::hex(code).name(), name, "{code:06x}");
            }
        }
        for (name, code, _) in NAMES {
            assert_eq!(Rgb::hex(code).name(), name);
        }
    }

    #[test]
    fn colors_of_one_name_are_told_apart_by_lightness() {
        let colors = [0x2d5a3c, 0xd23a3a, 0x8fd08a, 0xeadfc4].map(Rgb::hex);
        assert_eq!(distinct_names(&colors), ["dark green", "red", "light green", "cream"]);
    }
}
