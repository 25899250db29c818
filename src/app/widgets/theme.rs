//! Colours, type and spacing, named once. Views hold no colour literals.

use std::sync::Arc;

use eframe::egui::{
    self, Color32, Context, CornerRadius, FontData, FontFamily, FontId, Frame, Margin, RichText, Shadow,
    Stroke, TextStyle, Theme, Ui, vec2,
};

use crate::base::Rgb;
use crate::graphics::{Ink, chart, fonts};

pub const CONTROL_RADIUS: u8 = 6;
pub const CARD_RADIUS: u8 = 8;
const STRONG_FAMILY: &str = "strong";

pub struct Colors {
    /// Behind the board.
    pub stage: Color32,
    pub panel: Color32,
    /// What shows through a board's voids.
    pub void: Color32,
    pub control: Color32,
    pub border: Color32,
    pub text: Color32,
    pub muted: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    /// For the series of a chart.
    pub hues: [Rgb; 6],
    pub warning: Color32,
    /// The branches of a search tree that a heuristic gave up.
    pub pruned: Color32,
    pub error: Color32,
    pub shadow: Color32,
}

pub const fn color32(Rgb([red, green, blue]): Rgb) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

const fn hex(code: u32) -> Color32 {
    color32(Rgb::hex(code))
}

/// Marks on the board are drawn in both of these, so that they show on any paper in either theme.
pub const MARK_LIGHT: Color32 = color32(Rgb::WHITE);
pub const MARK_DARK: Color32 = color32(Rgb::INK);

pub const MARK_DOUBT: Color32 = hex(0xffd21e);

const LIGHT: Colors = Colors {
    stage: hex(0xf1f0ed),
    panel: hex(0xfdfdfc),
    void: hex(0xe2e5ea),
    control: hex(0xeeedea),
    border: hex(0xdcdbd7),
    text: hex(0x22252a),
    muted: hex(0x666c75),
    accent: hex(0x16788c),
    on_accent: hex(0xffffff),
    hues: chart::LIGHT_HUES,
    warning: hex(0x9a6200),
    pruned: hex(0xf0a53c),
    error: hex(0xc0303a),
    shadow: Color32::from_black_alpha(36),
};

const DARK: Colors = Colors {
    stage: hex(0x16181c),
    panel: hex(0x202328),
    void: hex(0x0c0d10),
    control: hex(0x30343b),
    border: hex(0x3a3f47),
    text: hex(0xe8e9eb),
    muted: hex(0x9ca3ad),
    accent: hex(0x55bdd1),
    on_accent: hex(0x0d1b1f),
    hues: chart::DARK_HUES,
    pruned: hex(0xe09a3a),
    warning: hex(0xf0bb55),
    error: hex(0xff8088),
    shadow: Color32::from_black_alpha(110),
};

impl Colors {
    pub fn of(ui: &Ui) -> &'static Self {
        Self::in_theme(ui.ctx().theme())
    }

    fn in_theme(theme: Theme) -> &'static Self {
        if theme == Theme::Dark { &DARK } else { &LIGHT }
    }

    /// What a drawing's ink is in this theme.
    pub fn ink(&self, ink: Ink) -> Color32 {
        const WASH: f32 = 0.2;
        match ink {
            Ink::Own(rgb) => color32(rgb),
            Ink::Paper => self.panel,
            Ink::Void => self.void,
            Ink::Rule => self.border,
            Ink::Muted => self.muted,
            Ink::Text => self.text,
            Ink::Accent => self.accent,
            Ink::Wrong => self.error,
            Ink::AccentWash => self.panel.lerp_to_gamma(self.accent, WASH),
            Ink::WrongWash => self.panel.lerp_to_gamma(self.error, WASH),
        }
    }

    pub fn drop_shadow(&self) -> Shadow {
        Shadow { offset: [0, 3], blur: 14, spread: 0, color: self.shadow }
    }
}

pub fn install(ctx: &Context) {
    let mut definitions = egui::FontDefinitions::default();
    let fallbacks = definitions.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    let families = [
        (FontFamily::Proportional, "Inter", fonts::REGULAR),
        (FontFamily::Name(STRONG_FAMILY.into()), "Inter SemiBold", fonts::SEMIBOLD),
    ];
    for (family, name, bytes) in families {
        definitions.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        definitions.families.insert(family, [vec![name.to_owned()], fallbacks.clone()].concat());
    }
    ctx.set_fonts(definitions);
    ctx.options_mut(|options| options.fallback_theme = Theme::Light);
    for theme in [Theme::Light, Theme::Dark] {
        ctx.style_mut_of(theme, |style| apply(style, Colors::in_theme(theme)));
    }
}

fn apply(style: &mut egui::Style, colors: &Colors) {
    for (kind, size) in [(TextStyle::Body, 13.5), (TextStyle::Button, 13.5), (TextStyle::Small, 11.5)] {
        style.text_styles.insert(kind, FontId::proportional(size));
    }
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.interact_size.y = 26.0;
    style.interaction.selectable_labels = false;

    let visuals = &mut style.visuals;
    visuals.panel_fill = colors.panel;
    visuals.window_fill = colors.panel;
    visuals.extreme_bg_color = colors.stage;
    visuals.window_stroke = Stroke::new(1.0, colors.border);
    visuals.weak_text_color = Some(colors.muted);
    visuals.window_shadow = colors.drop_shadow();
    visuals.popup_shadow = colors.drop_shadow();
    visuals.window_corner_radius = CARD_RADIUS.into();
    visuals.menu_corner_radius = CARD_RADIUS.into();
    visuals.selection.bg_fill = colors.panel.lerp_to_gamma(colors.accent, 0.2);
    visuals.selection.stroke = Stroke::new(1.0, colors.text.lerp_to_gamma(colors.accent, 0.6));
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.noninteractive, 0.0),
        (&mut widgets.inactive, 0.0),
        (&mut widgets.hovered, 0.07),
        (&mut widgets.open, 0.07),
        (&mut widgets.active, 0.14),
    ];
    for (state, emphasis) in states {
        state.weak_bg_fill = colors.control.lerp_to_gamma(colors.text, emphasis);
        state.bg_fill = colors.border.lerp_to_gamma(colors.text, emphasis);
        state.fg_stroke = Stroke::new(1.5, colors.text);
        state.bg_stroke = Stroke::NONE;
        state.expansion = 0.0;
        state.corner_radius = CornerRadius::same(CONTROL_RADIUS);
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colors.border);
}

pub fn strong_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(STRONG_FAMILY.into()))
}

pub fn strong(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(strong_font(size))
}

pub fn top_margin(top: i8) -> Margin {
    Margin { top, ..Margin::ZERO }
}

pub fn bar(colors: &Colors) -> Frame {
    Frame::NONE.fill(colors.panel).inner_margin(Margin::symmetric(10, 6))
}

pub fn side(colors: &Colors) -> Frame {
    Frame::NONE.fill(colors.panel).inner_margin(Margin { left: 16, right: 16, top: 14, bottom: 8 })
}

pub fn stage(colors: &Colors) -> Frame {
    Frame::NONE.fill(colors.stage).inner_margin(Margin { left: 14, right: 14, top: 12, bottom: 4 })
}

pub fn card(colors: &Colors) -> Frame {
    Frame::NONE
        .fill(colors.panel)
        .stroke(Stroke::new(1.0, colors.border))
        .corner_radius(CARD_RADIUS)
        .inner_margin(12)
}

/// The width of a dialog's content: `wanted`, or less in a narrow window.
pub fn sheet_width(ctx: &Context, wanted: f32) -> f32 {
    wanted.min(ctx.content_rect().width() - 56.0)
}

pub fn dialog(ctx: &Context) -> Frame {
    Frame::popup(&ctx.global_style()).inner_margin(20)
}
