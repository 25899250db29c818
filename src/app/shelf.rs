//! The Levels panel: thumbnails of the built-in levels, or of a folder.

use std::path::{Path, PathBuf};

use eframe::egui::{
    Align2, Color32, ColorImage, Context, FontId, Label, Rect, RichText, Role, ScrollArea, Sense,
    TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::command::Command;
use super::document::Document;
use super::job::Job;
use super::theme::{self, Colors};
use super::widgets::segments;
use crate::flood::Level;
use crate::load::{self, Loaded};
use crate::puzzle::Puzzle;
use crate::words::count;

pub const WIDTH: f32 = 204.0;
const TILE: Vec2 = vec2(88.0, 150.0);
const PICTURE: Vec2 = vec2(72.0, 108.0);
/// A thumbnail has this many pixels a point, which smooths its slants.
const OVERSAMPLING: f32 = 3.0;
const MOST_FILES: usize = 1000;

/// What the user picked.
pub enum Pick {
    BuiltIn(Box<Document>),
    File(PathBuf),
}

struct Item {
    puzzle: Puzzle,
    path: Option<PathBuf>,
    thumbnail: Option<TextureHandle>,
}

/// A file, with its puzzle if it holds one.
type Listed = (PathBuf, Option<Puzzle>);

struct Folder {
    path: PathBuf,
    items: Vec<Item>,
    skipped: usize,
    /// Its last message is `None`.
    reading: Option<Job<Option<Listed>>>,
}

#[derive(Default)]
pub struct Shelf {
    /// Read when the panel is first shown.
    built_in: Vec<Item>,
    folder: Option<Folder>,
    shows_folder: bool,
}

impl Shelf {
    pub fn browse(&mut self, ctx: &Context, path: &Path) {
        let listed = path.to_owned();
        let reading = Job::spawn(ctx, move |outbox| {
            let files = load::files_in(&listed).unwrap_or_default().into_iter().enumerate();
            for (number, file) in files.take_while(|_| !outbox.stop.is_raised()) {
                let puzzle = (number < MOST_FILES).then(|| Loaded::from_file(&file).ok()).flatten();
                outbox.send(Some((file, puzzle.map(|loaded| loaded.puzzle))));
            }
            None
        });
        self.folder =
            Some(Folder { path: path.to_owned(), items: Vec::new(), skipped: 0, reading: Some(reading) });
        self.shows_folder = true;
    }

    /// `remembered` is the folder that was browsed last.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        open: &Puzzle,
        remembered: Option<&Path>,
        commands: &mut Vec<Command>,
    ) -> Option<Pick> {
        let switched = ui
            .horizontal(|ui| segments(ui, &mut self.shows_folder, &[(false, "Built in"), (true, "Folder")]))
            .inner;
        if !self.shows_folder {
            if self.built_in.is_empty() {
                self.built_in.extend(crate::library::built_in().map(|loaded| Item {
                    puzzle: loaded.puzzle,
                    path: None,
                    thumbnail: None,
                }));
            }
            return show_items(ui, &mut self.built_in, open);
        }
        if let Some(path) = remembered.filter(|_| switched) {
            self.browse(ui.ctx(), path);
        }
        commands.extend(ui.button(Command::BrowseFolder.label()).clicked().then_some(Command::BrowseFolder));
        let folder = self.folder.as_mut()?;
        while let Some(Some((path, puzzle))) = folder.reading.as_mut().and_then(Job::receive) {
            folder.skipped += usize::from(puzzle.is_none());
            folder.items.extend(puzzle.map(|puzzle| Item { puzzle, path: Some(path), thumbnail: None }));
        }
        folder.reading.take_if(|job| job.has_ended());

        let mut status = format!(
            "{}: {}",
            folder.path.file_name().unwrap_or_default().display(),
            count(folder.items.len(), "level")
        );
        status.extend((folder.skipped > 0).then(|| format!(", {} left out", count(folder.skipped, "file"))));
        status.extend(folder.reading.is_some().then_some("…"));
        let hint =
            format!("Files that hold no level are left out, and so are any past the first {MOST_FILES}.");
        ui.add(Label::new(RichText::new(status).small().color(Colors::of(ui).muted)).wrap())
            .on_hover_text(hint);
        show_items(ui, &mut folder.items, open)
    }
}

fn show_items(ui: &mut Ui, items: &mut [Item], open: &Puzzle) -> Option<Pick> {
    let mut pick = None;
    ui.spacing_mut().item_spacing = Vec2::splat(2.0);
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, TILE.y, items.len().div_ceil(2), |ui, rows| {
        for pair in items.chunks_mut(2).take(rows.end).skip(rows.start) {
            ui.horizontal(|ui| {
                for item in pair {
                    if tile(ui, item, item.puzzle == *open) {
                        let built_in = || Pick::BuiltIn(Box::new(Loaded::from(item.puzzle.clone()).into()));
                        pick = Some(item.path.clone().map_or_else(built_in, Pick::File));
                    }
                }
            });
        }
    });
    pick
}

fn tile(ui: &mut Ui, item: &mut Item, is_open: bool) -> bool {
    let (colors, Puzzle::Flood(level)) = (Colors::of(ui), &item.puzzle);
    let (rect, response) = ui.allocate_exact_size(TILE, Sense::click());
    response
        .widget_info(|| WidgetInfo::selected(Role::Button, true, is_open, format!("Level {}", level.name)));
    let painter = ui.painter_at(rect);
    if is_open || response.hovered() || response.has_focus() {
        painter.rect_filled(
            rect,
            theme::CONTROL_RADIUS,
            if is_open { ui.visuals().selection.bg_fill } else { colors.control },
        );
    }

    let texture = item
        .thumbnail
        .get_or_insert_with(|| ui.ctx().load_texture("thumbnail", thumbnail(level), TextureOptions::LINEAR));
    let picture = Rect::from_center_size(
        rect.center_top() + vec2(0.0, 7.0 + PICTURE.y / 2.0),
        texture.size_vec2() / OVERSAMPLING,
    );
    painter.rect_filled(picture, 0, colors.void);
    painter.image(texture.id(), picture, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), Color32::WHITE);
    // File names in one folder tend to differ at the end.
    let cut = level.name.char_indices().rev().nth(11).map(|(place, _)| place).filter(|&place| place > 0);
    let name = cut.map_or(level.name.clone(), |place| format!("…{}", &level.name[place..]));
    painter.text(
        rect.center_bottom() - vec2(0.0, 25.0),
        Align2::CENTER_CENTER,
        name,
        FontId::proportional(11.5),
        colors.text,
    );
    let par = level.par.map(|par| format!("par {par}")).unwrap_or_default();
    painter.text(
        rect.center_bottom() - vec2(0.0, 10.0),
        Align2::CENTER_CENTER,
        par,
        FontId::proportional(11.0),
        colors.muted,
    );
    response.on_hover_text(&level.name).clicked()
}

fn thumbnail(level: &Level) -> ColorImage {
    let grid = level.board.grid();
    let pitch = (PICTURE * OVERSAMPLING / Vec2::from(grid.size())).min_elem();
    let [width, height] = grid.size().map(|length| ((length * pitch) as usize).max(1));
    let pixel = |index: usize| {
        let color = grid
            .cell_at([index % width, index / width].map(|pixel| (pixel as f32 + 0.5) / pitch))
            .and_then(|cell| level.board.get(cell));
        color.map_or(Color32::TRANSPARENT, |color| theme::color32(level.palette.rgb(color)))
    };
    ColorImage::new([width, height], (0..width * height).map(pixel).collect())
}
