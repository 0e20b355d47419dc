//! The orders of a race, as users write them: `grevlex`, or `lex:z>y>x`.

use clap::ValueEnum;
use zariski_algebra::f4::Entrant;
use zariski_algebra::group::Permutation;
use zariski_algebra::polynomial::Order;

use crate::arguments::NamedOrder;
use crate::failure::Failure;

impl NamedOrder {
    /// `None` is the ring's own.
    pub fn order(self, variables: usize) -> Option<Order> {
        match self {
            NamedOrder::Lex => Some(Order::Lex),
            NamedOrder::Grevlex => Some(Order::Grevlex),
            NamedOrder::Deglex => Some(Order::deglex(variables)),
            NamedOrder::Ring => None,
        }
    }
}

/// Variables that are left out follow the others in their declared order.
pub fn read(text: &str, names: &[String], declared: &Order) -> Result<Entrant, Failure> {
    let refuse = |cause: String| {
        Failure::input(format!("in --race: {cause}")).help("write it as in --race='grevlex,grevlex:z>y>x,lex'")
    };
    let (name, list) = text.split_once(':').unwrap_or((text, ""));
    let order = NamedOrder::from_str(name.trim(), false).map_err(|_| refuse(format!("there is no order {name:?}")))?;
    let mut places = Vec::new();
    for name in list.split_terminator('>').map(str::trim) {
        places.push(
            names
                .iter()
                .position(|known| known == name)
                .ok_or_else(|| refuse(format!("there is no variable {name:?}")))? as u32,
        );
    }
    let rest = Vec::from_iter((0..names.len() as u32).filter(|variable| !places.contains(variable)));
    let variables =
        Permutation::new([places, rest].concat()).ok_or_else(|| refuse(format!("{text:?} names a variable twice")))?;
    Ok(Entrant { order: order.order(names.len()).unwrap_or(declared.clone()), variables })
}

pub fn write(entrant: &Entrant, names: &[String]) -> String {
    let is_its = |named: &&NamedOrder| named.order(names.len()).is_none_or(|order| order == entrant.order);
    let name = NamedOrder::value_variants().iter().find(is_its).and_then(ValueEnum::to_possible_value);
    let variables = Vec::from_iter(entrant.variables.images().iter().map(|&variable| &*names[variable as usize]));
    format!("{}:{}", name.as_ref().map_or("", |name| name.get_name()), variables.join(">"))
}
