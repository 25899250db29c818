//! The sheet that picks the value network, and shows how it was trained.

use eframe::egui::{Align, Layout, RichText, Ui};

use crate::app::session::command::Command;
use crate::app::widgets::controls::{primary_button, segments};
use crate::app::widgets::plots;
use crate::app::widgets::theme::{self, Colors};
use crate::base::choice::Choice;
use crate::base::files;
use crate::base::words::count;
use crate::families::flood::solve::network::{Kind, NetworkId};
use crate::graphics::chart::Chart;

const CHART_HEIGHT: f32 = 230.0;
const LONGEST_NAME: usize = 12;

/// The networks on offer, and the one whose estimates are plotted.
pub struct Networks {
    pub shown: NetworkId,
    /// The weights that the user loaded last.
    pub own: Option<NetworkId>,
}

impl Default for Networks {
    fn default() -> Self {
        Self { shown: NetworkId::BEST, own: None }
    }
}

impl Networks {
    /// Each network with a name short enough for a button.
    pub fn choices(&self) -> Vec<(NetworkId, String)> {
        let named = |network_id| match network_id {
            NetworkId::BuiltIn(kind) => (network_id, kind.name().to_owned()),
            NetworkId::Own((path, _)) => (network_id, files::stem(path).chars().take(LONGEST_NAME).collect()),
        };
        Kind::ALL.iter().map(|kind| NetworkId::BuiltIn(kind.0)).chain(self.own).map(named).collect()
    }

    /// Returns whether the user is done with the sheet.
    pub fn show_sheet(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) -> bool {
        ui.set_width(680.0);
        let muted = Colors::of(ui).muted;
        ui.label(theme::strong("Value networks", 16.0));
        ui.label(
            "A value network estimates the moves left. The one chosen here draws the plots and the tint.",
        );
        let choices = self.choices();
        ui.horizontal(|ui| segments(ui, &mut self.shown, &choices));
        ui.separator();

        let network = self.shown.network();
        ui.label(describe(network.kind));
        let facts = format!(
            "{}, trained on {}.",
            count(network.weights.parameters(), "weight"),
            network.record.recipe
        );
        ui.add(eframe::egui::Label::new(RichText::new(facts).color(muted)).truncate());
        ui.add_space(6.0);
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns(2, |columns| {
            for (ui, chart) in columns.iter_mut().zip(Chart::of_training(&network.record.epochs)) {
                plots::show(ui, &chart, CHART_HEIGHT, true);
            }
        });
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            let loads = ui
                .button(Command::LoadWeights.label())
                .on_hover_text("A file made by `pleat train`")
                .clicked();
            commands.extend(loads.then_some(Command::LoadWeights));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| primary_button(ui, "Close").clicked())
                .inner
                || loads
        })
        .inner
    }
}

fn describe(kind: Kind) -> &'static str {
    match kind {
        Kind::Binarized => {
            "A node for each region and colour. All colours share its weights, so their names do not matter."
        }
        Kind::MultiValued => "A node for each region, and one with a learnt embedding for each colour.",
        Kind::Gcn => "The baseline: two graph convolutions that see nothing but the regions' colours.",
    }
}
