//! A chapter's parts from a table: a row to a part, and a column to a key.

use indexmap::IndexSet;

use super::{Cell, Dialect, Source, Style, name_for, shown, some_of};
use crate::calc::{hinted, intern, join};
use crate::diagnostic::fold;
use crate::input::{Field, Item, Key, Presence, Reader, Shape, TITLE, Table, is_sound_name};

const STATIONS: &str = "pk p.k. p._k. progresiva";

/// The key as a column, if a cell can hold its value.
fn column(key: &Key) -> Option<Key> {
    let shape = if let Shape::Any([first, ..]) = key.shape { *first } else { key.shape };
    let fits = matches!(
        shape,
        Shape::Quantity(_)
            | Shape::Number(_)
            | Shape::Integer(_)
            | Shape::Flag
            | Shape::Choice(_)
            | Shape::Word
            | Shape::Text
            | Shape::Notation(..)
    );
    fits.then_some(Key { shape, presence: Presence::Optional, ..*key })
}

/// The part's name, its own keys, and those of its tables as `armado.alzado`.
fn columns(parts: &Key) -> Vec<Key> {
    let Shape::Parts(Shape::Table(keys)) = parts.shape else { return Vec::new() };
    let mut columns = vec![Key::new(parts.name, Shape::Word, parts.description).required()];
    for key in keys.iter().copied().flatten() {
        columns.extend(column(key));
        if let Shape::Table(inner) = key.shape {
            let inner = inner.iter().copied().flatten().filter_map(column);
            columns.extend(inner.map(|inner| Key { name: intern(&join(key.name, inner.name)), ..inner }));
        }
    }
    columns
}

/// The table under `name`, which is made if it is not there. `None` if something else is.
fn within<'t>(table: &'t mut Table, name: &str, id: String, span: crate::diagnostic::Span) -> Option<&'t mut Table> {
    let made = || Field { id: id.clone(), span, item: Item::Table(Table { id: id.clone(), span, ..Table::default() }) };
    if let Item::Table(inner) = &mut table.fields.entry(name.to_owned()).or_insert_with(made).item {
        Some(inner)
    } else {
        None
    }
}

impl Reader {
    /// Adds to `parts` of the chapter the rows of the table that `holder` names. What the project itself says of a
    /// part prevails. `None` after an error.
    pub fn add_parts(&mut self, chapter: &mut Table, holder: &Key, parts: &Key) -> Option<()> {
        let (field, columns, owner) = (chapter.get(holder)?.clone(), columns(parts), chapter.id.clone());
        let source = Source::of(self, &field)?;
        let by_station =
            Dialect { program: "", headings: &[("seccion", STATIONS), ("seccion", "nombre perfil")], needs: &[] };
        let mut opened = self.open_table(&source, &columns, &[by_station])?;
        // Other names for its first column do not excuse a misspelt key.
        opened.table.naming.is_foreign = source.get(&super::source::COLUMNS).is_some();
        let mut sums = Vec::new();
        opened.retain(|row| {
            let is_sum = super::exports::is_total(&row[0].text);
            sums.extend(is_sum.then(|| shown(&row[0].text)));
            !is_sum
        });
        let table = self.rows(opened, &owner)?;
        let is_station =
            table.headings[0].as_ref().is_some_and(|name| STATIONS.split(' ').any(|word| word == fold(name)));
        let listed = within(chapter, parts.name, owner.clone(), field.span)?;
        let (mut names, mut overridden) = (IndexSet::new(), Vec::new());
        for row in &table.cells {
            let (written, span) = (shown(&row[0].text), row[0].span);
            let name = name_for(&if is_station && !fold(&written).starts_with('p') {
                format!("pk{written}")
            } else {
                written.clone()
            });
            if !is_sound_name(&name) || names.contains(&name) {
                self.error(
                    span,
                    format!("«{written}» está repetido, o no sirve como nombre"),
                    "dé a cada fila el suyo",
                );
                continue;
            }
            let part = within(listed, &name, join(&owner, &name), span)?;
            let title =
                if is_station && name != name_for(&written) { format!("P. k. {written}") } else { written.clone() };
            let title = (title != name).then(|| row[0].with_text(title));
            let cells = columns.iter().zip(row).zip(&table.styles).zip(&table.headings).skip(1);
            for (((key, cell), style), heading) in cells {
                let cell = title.as_ref().filter(|_| key.name == TITLE.name && !cell.is_filled()).unwrap_or(cell);
                let (outer, inner) =
                    key.name.split_once('.').map_or((None, key.name), |(outer, inner)| (Some(outer), inner));
                if !cell.is_filled() {
                    continue;
                }
                let holder = match outer {
                    Some(outer) => within(part, outer, join(&part.id, outer), span)?,
                    None => &mut *part,
                };
                if holder.fields.contains_key(inner) {
                    overridden.extend(heading.is_some().then(|| join(&name, key.name)));
                    continue;
                }
                let (id, has_unit) =
                    (join(&holder.id, inner), heading.as_ref().is_some_and(|heading| heading.contains('(')));
                let item = self.cell_item(cell, *style, has_unit, &Key { name: inner, ..*key }, &id);
                holder.fields.insert(inner.to_owned(), Field { id, span: cell.span, item });
            }
            names.insert(name);
        }
        listed.fields.sort_by_cached_key(|name, _| names.get_index_of(name).unwrap_or(usize::MAX));
        let skipped = [
            ("No se leen las filas de sumas", sums),
            ("No se leen las columnas", table.unread),
            ("El proyecto prevalece sobre la tabla en", overridden),
        ];
        let skipped =
            skipped.iter().filter(|(_, all)| !all.is_empty()).map(|(words, all)| format!("{words} {}.", some_of(all)));
        let skipped = skipped.collect::<Vec<_>>().join(" ");
        self.sheet
            .warn(&owner, hinted(&format!("Las secciones se leen de {}, una de cada fila.", table.name), &skipped));
        Some(())
    }

    fn cell_item(&mut self, cell: &Cell, style: Style, has_unit: bool, key: &Key, id: &str) -> Item {
        match key.shape {
            Shape::Quantity(measure) if super::is_number(&cell.text) && !has_unit && measure.si.scale != 1.0 => {
                let remedy = format!("escríbala en la cabecera, como en «{} ({})»", key.name, measure.si.label);
                self.error(cell.span, format!("a «{}» le falta la unidad", key.name), remedy);
                Item::Refused
            }
            Shape::Quantity(_) if !super::is_number(&cell.text) => self.written_item(key, id, cell),
            Shape::Quantity(_) | Shape::Number(_) | Shape::Integer(_) => {
                Item::Quantity(self.cell_input(cell, style, key, id))
            }
            _ => self.written_item(key, id, cell),
        }
    }
}
