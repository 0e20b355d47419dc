//! Hash tables, and the lists and matrices whose entries can be assigned to.

use std::collections::HashMap;
use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::Value;
use crate::text::read::script::{Element, Matrix, Outcome, Unknown};

/// Values refer to a table by its number, so that all see its changes.
pub enum Table<'a> {
    /// By the text of each key.
    Hash(HashMap<String, Value<'a>>),
    List(Vec<Value<'a>>),
    Matrix(Matrix),
    Unknown(Unknown),
}

impl<'a> Interpreter<'a> {
    fn add_table(&mut self, table: Table<'a>) -> Outcome<Value<'a>> {
        self.work.step(64)?;
        self.tables.push(table);
        Ok(Value::Table(self.tables.len() - 1))
    }

    fn key(&mut self, key: &Value<'a>) -> Outcome<String> {
        match key {
            Value::Text(text) => self.work.spend(text.len()).map(|()| format!("{text:?}")),
            other => self.index_text(other),
        }
    }

    /// `new kind from items`.
    pub fn new_table(&mut self, kind: &str, items: &[Value<'a>]) -> Outcome<Value<'a>> {
        self.work.spend(16 * items.len())?;
        let table = match kind {
            "MutableList" => Table::List(items.to_vec()),
            "MutableHashTable" | "HashTable" => {
                let mut entries = HashMap::new();
                for item in items {
                    let [key, value] = item.items(&mut self.work)? else {
                        return Err(item.misfit("a key with its value", &self.work));
                    };
                    entries.insert(self.key(key)?, value.clone());
                }
                Table::Hash(entries)
            }
            _ => return Err(self.work.unknown(format!("we do not evaluate `new {kind:.40}`"))),
        };
        self.add_table(table)
    }

    fn cell(&mut self, matrix: [usize; 2], index: &Value<'a>) -> Outcome<usize> {
        let [row, column] = index.arguments() else { return Err(index.misfit("a row and a column", &self.work)) };
        Ok(row.place(matrix[0], &self.work)? * matrix[1] + column.place(matrix[1], &self.work)?)
    }

    /// `None` if the table has no such entry.
    pub fn entry(&mut self, table: usize, index: &Value<'a>) -> Outcome<Option<Value<'a>>> {
        let key = self.key(index)?;
        Ok(match &self.tables[table] {
            Table::Hash(entries) => entries.get(&key).cloned(),
            Table::List(values) => index.place(values.len(), &self.work).ok().map(|place| values[place].clone()),
            Table::Matrix(matrix) => {
                let place = self.cell(matrix.size(), index)?;
                let Table::Matrix(matrix) = &self.tables[table] else { return Ok(None) };
                Some(Value::element(matrix.entries[place].clone()))
            }
            Table::Unknown(unknown) => return Err(unknown.into()),
        })
    }

    /// A table is unknown after an assignment that we cannot follow.
    pub fn set_entry(&mut self, table: usize, index: &Value<'a>, value: &Value<'a>) -> Outcome<()> {
        let mut own = std::mem::replace(&mut self.tables[table], Table::List(Vec::new()));
        if let Err(stop) = self.change(&mut own, index, value) {
            own = Table::Unknown(stop.into_unknown()?);
        }
        self.tables[table] = own;
        Ok(())
    }

    fn change(&mut self, table: &mut Table<'a>, index: &Value<'a>, value: &Value<'a>) -> Outcome<()> {
        match table {
            Table::Hash(entries) => drop(entries.insert(self.key(index)?, value.clone())),
            Table::List(values) => {
                let place = index.count(&self.work)?;
                self.work.spend(8 * place.saturating_sub(values.len()))?;
                values.resize(values.len().max(place + 1), Value::Null);
                values[place] = value.clone();
            }
            Table::Matrix(matrix) => {
                let place = self.cell(matrix.size(), index)?;
                let entry = Rc::new(self.row(std::slice::from_ref(value))?);
                matrix.entries[place] = self.values_in(&entry, &matrix.ring)?.entries[0].clone();
            }
            Table::Unknown(_) => {}
        }
        Ok(())
    }

    pub fn of_tables(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let work = &mut self.work;
        let matrix = match (name, arguments) {
            ("hashTable", [Value::List(_, items, _)]) => return self.new_table("HashTable", items).map(Some),
            ("mutableMatrix", [Value::Matrix(matrix)]) => matrix.exact(work)?.resized(matrix.size(), work)?,
            ("mutableMatrix", [Value::Ring(ring), rows, columns]) => {
                Matrix::diagonal(&Element::zero(ring, work), [rows.count(work)?, columns.count(work)?], work)?
            }
            (_, &[Value::Table(table)]) => {
                return Ok(Some(match (name, &self.tables[table]) {
                    ("matrix", Table::Matrix(matrix)) => Value::matrix(matrix.resized(matrix.size(), work)?),
                    ("toList", Table::List(values)) => Value::list(values.iter().cloned(), work)?,
                    ("#", Table::List(values)) => Value::int(values.len()),
                    ("#", Table::Hash(entries)) => Value::int(entries.len()),
                    (_, Table::Unknown(unknown)) => return Err(unknown.into()),
                    _ => return Ok(None),
                }));
            }
            _ => return Ok(None),
        };
        self.add_table(Table::Matrix(matrix)).map(Some)
    }
}
