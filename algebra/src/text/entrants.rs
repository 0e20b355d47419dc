//! The orders of a race, as users write them: `grevlex`, or `lex:z>y>x`.

use super::error::Error;
use super::orders::NamedOrder;
use super::system::NamedSystem;
use crate::f4::Entrant;
use crate::group::Permutation;

impl NamedSystem {
    /// Reads an order such as `lex:z>y>x`. Variables that are left out follow the others in their declared order.
    pub fn read_entrant(&self, text: &str) -> Result<Entrant, Error> {
        let names = &self.names;
        let refuse = |cause: String| {
            Error::new(format!("in --race: {cause}")).help("write it as in --race='grevlex,grevlex:z>y>x,lex'")
        };
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let order = NamedOrder::named(name.trim()).ok_or_else(|| refuse(format!("there is no order {name:?}")))?;
        let mut places = Vec::new();
        for name in list.split_terminator('>').map(str::trim) {
            let place = names.iter().position(|known| known == name);
            places.push(place.ok_or_else(|| refuse(format!("there is no variable {name:?}")))? as u32);
        }
        let rest = Vec::from_iter((0..names.len() as u32).filter(|variable| !places.contains(variable)));
        let variables = Permutation::new([places, rest].concat());
        let variables = variables.ok_or_else(|| refuse(format!("{text:?} names a variable twice")))?;
        Ok(Entrant { order: order.order(names.len()).unwrap_or(self.system.order.clone()), variables })
    }

    /// As [`NamedSystem::read_entrant`] reads it.
    pub fn write_entrant(&self, entrant: &Entrant) -> String {
        let is_its = |named: NamedOrder| named.order(self.names.len()).is_none_or(|order| order == entrant.order);
        let name = NamedOrder::NAMES.iter().find(|known| is_its(known.0)).map_or("", |known| known.1[0]);
        let variables = entrant.variables.images().iter().map(|&variable| &*self.names[variable as usize]);
        format!("{name}:{}", Vec::from_iter(variables).join(">"))
    }
}
