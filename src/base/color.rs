//! Screen colours: conversions, mixing and everyday names.

use std::fmt;

use palette::{FromColor, Hsl, Lab, Lch, Srgb};

use super::Error;

/// An sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgb(pub [u8; 3]);

impl Rgb {
    pub const WHITE: Self = Self::hex(0xffffff);
    /// The near-black that text on pale colours is set in.
    pub const INK: Self = Self::hex(0x1f2023);

    /// Colours without end, each far in hue from those just before it.
    pub fn spun(place: usize) -> Self {
        const GOLDEN_ANGLE: f32 = 137.508;
        let color = Hsl::new_srgb(place as f32 * GOLDEN_ANGLE, 0.72, [0.72, 0.55, 0.42][place % 3]);
        Self(Srgb::from_color(color).into_format().into())
    }

    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    pub fn from_lab(lab: Lab) -> Self {
        Self(Srgb::from_color(lab).into_format().into())
    }

    pub fn to_lab(self) -> Lab {
        lab_from_channels(self.0.map(f32::from))
    }

    /// Goes `amount` (0 to 1) of the way to `other`.
    pub fn mix(self, other: Self, amount: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f32::from(self.0[channel]), f32::from(other.0[channel]));
            (from + (to - from) * amount).round() as u8
        }))
    }

    /// Black or white, whichever reads better on this colour.
    pub fn legible_ink(self) -> Self {
        if self.to_lab().l > 60.0 { Self::INK } else { Self::WHITE }
    }

    /// The word a player would use for this colour.
    fn name(self) -> &'static str {
        let lch = Lch::from_color(self.to_lab());
        let (light, chroma) = (lch.l, lch.chroma);
        match lch.hue.into_positive_degrees() {
            _ if light < 28.0 && chroma < 16.0 => "black",
            _ if light > 80.0 && chroma < 6.0 => "white",
            45.0..115.0 if light > 68.0 && (6.0..36.0).contains(&chroma) => "cream",
            _ if chroma < 12.0 => "grey",
            45.0..100.0 if light < 48.0 || chroma < 30.0 => "brown",
            ..45.0 if light > 72.0 => "pink",
            8.0..45.0 => "red",
            45.0..74.0 => "orange",
            74.0..104.0 => "yellow",
            104.0..176.0 => "green",
            176.0..232.0 => "teal",
            232.0..296.0 if light < 32.0 => "navy",
            232.0..296.0 => "blue",
            296.0..338.0 => "purple",
            _ => "pink",
        }
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl std::str::FromStr for Rgb {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let digits = text.trim().trim_start_matches('#');
        let code =
            u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 6 && !digits.starts_with('+'));
        code.map(Self::hex).ok_or_else(|| Error::malformed("expected a colour such as \"#d8434a\""))
    }
}

/// Converts sRGB channels that run from 0 to 255.
pub fn lab_from_channels(channels: [f32; 3]) -> Lab {
    Lab::from_color(Srgb::from(channels.map(|value| value / 255.0)))
}

/// The CIE76 difference between two colours.
pub fn distance(a: Lab, b: Lab) -> f32 {
    ((a.l - b.l).powi(2) + (a.a - b.a).powi(2) + (a.b - b.b).powi(2)).sqrt()
}

/// A different name for each colour: two greens become "light green" and "dark green".
pub fn distinct_names(colors: &[Rgb]) -> Vec<String> {
    let name_of = |index: usize| {
        let name = colors[index].name();
        let mut alike: Vec<usize> = (0..colors.len()).filter(|&i| colors[i].name() == name).collect();
        alike.sort_by(|&a, &b| colors[b].to_lab().l.total_cmp(&colors[a].to_lab().l));
        let rank = alike.iter().take_while(|&&other| other != index).count();
        match (alike.len(), rank) {
            (1, _) | (3, 1) => name.to_owned(),
            (2 | 3, 0) => format!("light {name}"),
            (2 | 3, _) => format!("dark {name}"),
            _ => format!("{name} {}", rank + 1),
        }
    };
    (0..colors.len()).map(name_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colors_of_one_name_are_told_apart_by_lightness() {
        let colors = [0x2d5a3c, 0xd23a3a, 0x8fd08a, 0xeadfc4].map(Rgb::hex);
        assert_eq!(distinct_names(&colors), ["dark green", "red", "light green", "cream"]);
    }
}
